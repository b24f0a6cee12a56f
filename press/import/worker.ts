import { tryPicture, tryVideo } from '../check/art.ts'
import { answer } from '../system/pool.ts'
import { hear } from '../media/timing/hear.ts'
import { analyse, extractPicture, hasPicture } from './files/analyse.ts'
import { joinChannels } from './files/join-channels.ts'

const JOBS = { analyse, extractPicture, hasPicture, hear, joinChannels, tryPicture, tryVideo }

export type ImportJobs = typeof JOBS

answer(JOBS)
