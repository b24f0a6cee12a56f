import { tryPicture, tryVideo } from './art.ts'
import { measureMaster, mixTail } from './measure.ts'
import { answer } from '../pool.ts'

const JOBS = { measureMaster, mixTail, tryPicture, tryVideo }

export type CheckJobs = typeof JOBS

export default answer(JOBS)
