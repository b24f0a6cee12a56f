import { tryPicture, tryVideo } from '../check/art.ts'
import { answer } from '../pool.ts'
import { extractPicture, hasPicture, listen } from './listen.ts'

const JOBS = { extractPicture, hasPicture, listen, tryPicture, tryVideo }

export type ImportJobs = typeof JOBS

export default answer(JOBS)
