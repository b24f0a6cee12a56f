import { answer } from '../../press/system/pool.ts'
import { analyseAlbum, tryAlbum } from './trial.ts'

const JOBS = { analyseAlbum, tryAlbum }

export type TimingJobs = typeof JOBS

answer(JOBS)
