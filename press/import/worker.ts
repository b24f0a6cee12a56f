import { hear } from '../media/timing/hear.ts'
import { answer } from '../system/pool.ts'
import { analyse, hasPicture } from './files/analyse.ts'
import { joinChannels } from './files/join-channels.ts'
import { extractPicture } from './files/tags.ts'

const JOBS = {
  analyse, extractPicture, hasPicture, hear, joinChannels,
  // The picture library is loaded only if there is art.
  tryPicture: async (path: string) => (await import('../check/art.ts')).tryPicture(path),
  tryVideo: async (path: string) => (await import('../check/art.ts')).tryVideo(path),
}

export type ImportJobs = typeof JOBS

answer(JOBS)
