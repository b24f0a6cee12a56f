import { answer } from '../pool.ts'
import { drawSide } from './side.ts'

const JOBS = { drawSide }

export type PrintJobs = typeof JOBS

answer(JOBS)
