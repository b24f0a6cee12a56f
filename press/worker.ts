import { pressPicture } from './art/press.ts'
import { answer } from './pool.ts'
import { pressMaster, pressProbe } from './sound/press.ts'
import { pressVideo } from './video/press.ts'
import { pressSoundtrack } from './video/soundtrack.ts'

const JOBS = { master: pressMaster, picture: pressPicture, probe: pressProbe, soundtrack: pressSoundtrack, video: pressVideo }

export type JobKind = keyof typeof JOBS
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<typeof JOBS[Kind]>>

export default answer(JOBS)
