import { answer } from '../system/pool.ts'
import { tryPicture, tryVideo } from './art.ts'
import { measureMaster } from './measure.ts'
import { mixOverlap } from './played.ts'

const JOBS = { measureMaster, mixOverlap, tryPicture, tryVideo }

export type CheckJobs = typeof JOBS

answer(JOBS)
