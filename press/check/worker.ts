import { tryPicture, tryVideo } from './art.ts'
import { measureMaster, mixOverlap } from './measure.ts'
import { answer } from '../system/pool.ts'

const JOBS = { measureMaster, mixOverlap, tryPicture, tryVideo }

export type CheckJobs = typeof JOBS

answer(JOBS)
