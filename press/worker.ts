import { pressPicture } from './art/press.ts'
import { InputError } from './problems.ts'
import { pressMaster, pressProbe } from './sound/press.ts'
import { pressVideo } from './video/press.ts'
import { pressSoundtrack } from './video/soundtrack.ts'
import type { Span } from './video/survey.ts'

const JOBS = { master: pressMaster, picture: pressPicture, probe: pressProbe, soundtrack: pressSoundtrack, video: pressVideo }

export type JobKind = keyof typeof JOBS
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<typeof JOBS[Kind]>>

export interface Job {
  kind: JobKind
  input: string
  folder: string
  span?: Span
}

/** An error loses its class on the way out of the process, so a refusal travels as a value. */
export type Outcome = { result: JobResult<JobKind> } | { refusal: string }

export default async function work({ kind, input, folder, span }: Job): Promise<Outcome> {
  try {
    return { result: await JOBS[kind](folder, input, span) }
  }
  catch (error) {
    if (error instanceof InputError) return { refusal: error.message }
    throw error
  }
}
