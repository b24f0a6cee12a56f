import { tryPicture, tryVideo } from '../check/art.ts'
import { hear } from '../media/timing/hear.ts'
import { answer } from '../system/pool.ts'
import { analyse, isMovie } from './files/analyse.ts'
import { joinChannels } from './files/join-channels.ts'
import { extractPicture } from './files/tags.ts'

const JOBS = { analyse, extractPicture, hear, isMovie, joinChannels, tryPicture, tryVideo }

export type ImportJobs = typeof JOBS

answer(JOBS)
