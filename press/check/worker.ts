import type { SoundExtent } from '../media/video/survey.ts'
import { answer } from '../system/pool.ts'
import { measureMaster } from './measure.ts'
import { mixOverlap } from './played.ts'

/** Its libraries are slow to load, and an album may have no art. */
const loadArt = (): Promise<typeof import('./art.ts')> => import('./art.ts')

const JOBS = {
  measureMaster,
  mixOverlap,
  tryPicture: async (path: string) => (await loadArt()).tryPicture(path),
  tryVideo: async (path: string, extent?: SoundExtent) => (await loadArt()).tryVideo(path, extent),
}

export type CheckJobs = typeof JOBS

answer(JOBS)
