import { constants, setPriority } from 'node:os'
import { attempt } from 'lodash-es'
import { answer, Pool } from '../system/pool.ts'
import { Inspector } from './inspect.ts'
import type { CheckJobs } from './worker.ts'

// Its own workers inherit this, so the music and the press come first.
attempt(() => setPriority(constants.priority.PRIORITY_LOW))

const inspector = new Inspector(new Pool<CheckJobs>(new URL('./worker.ts', import.meta.url)))

const JOBS = { inspect: (albumDir: string) => inspector.inspect(albumDir) }

export type InspectJobs = typeof JOBS

answer(JOBS)
