import { pressAvif } from './art/avif.ts'
import { pressPlaceholder } from './art/placeholder.ts'
import { pressPicture, pressSquare } from './art/press.ts'
import { answer } from '../system/pool.ts'
import { pressWaveform } from './sound/editor-waveform.ts'
import { pressMaster, pressProbe } from './sound/press.ts'
import { pressWholePoster } from './video/poster.ts'
import { pressVideo } from './video/press.ts'
import { pressSoundtrack } from './video/soundtrack.ts'

const JOBS = {
  avif: pressAvif,
  master: pressMaster,
  picture: pressPicture,
  placeholder: pressPlaceholder,
  poster: pressWholePoster,
  probe: pressProbe,
  soundtrack: pressSoundtrack,
  square: pressSquare,
  video: pressVideo,
  waveform: pressWaveform,
}

export type JobKind = keyof typeof JOBS
/** What a job takes besides its folder and its input */
export type JobDetail<Kind extends JobKind> = Parameters<typeof JOBS[Kind]>[2]
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<typeof JOBS[Kind]>>

answer(JOBS)
