import { hear } from '../media/timing/hear.ts'
import { answer } from '../system/pool.ts'
import { analyse, hasPicture } from './files/analyse.ts'
import { joinChannels } from './files/join-channels.ts'

const JOBS = {
  analyse,
  hasPicture,
  hear,
  joinChannels,
  // The picture library is loaded only if there is art.
  extractPicture: async (master: string, stem: string) =>
    (await import('./files/tagged-picture.ts')).extractPicture(master, stem),
  tryPicture: async (path: string) => (await import('../check/art.ts')).tryPicture(path),
  tryVideo: async (path: string) => (await import('../check/art.ts')).tryVideo(path),
}

export type ImportJobs = typeof JOBS

answer(JOBS)
