import { tryPicture, tryVideo } from '../check/art.ts'
import { answer } from '../pool.ts'
import { extractPicture, hasPicture, analyse } from './analyse.ts'

const JOBS = { extractPicture, hasPicture, analyse, tryPicture, tryVideo }

export type ImportJobs = typeof JOBS

export default answer(JOBS)
