import { answer } from '../system/pool.ts'
import type * as art from './art.ts'
import { measureMaster } from './measure.ts'
import { mixOverlap } from './played.ts'

// The libraries for pictures are slow to load, and an album may have none.
const tryPicture: typeof art.tryPicture = async path => (await import('./art.ts')).tryPicture(path)
const tryVideo = async (...args: Parameters<typeof art.tryVideo>): Promise<void> =>
  (await import('./art.ts')).tryVideo(...args)

const JOBS = { measureMaster, mixOverlap, tryPicture, tryVideo }

export type CheckJobs = typeof JOBS

answer(JOBS)
