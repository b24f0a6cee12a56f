import { answer } from '../system/pool.ts'

/** A job's libraries are loaded when it is first asked for, since that is most of a worker's start. */
function onDemand<Name extends string, Module extends Record<Name, (...args: never[]) => unknown>>(
  load: () => Promise<Module>, name: Name,
): (...args: Parameters<Module[Name]>) => Promise<Awaited<ReturnType<Module[Name]>>> {
  return async (...args) => (await load())[name](...args) as never
}

const JOBS = {
  avif: onDemand(() => import('./art/avif.ts'), 'pressAvif'),
  extent: onDemand(() => import('./sound/extent.ts'), 'findExtent'),
  master: onDemand(() => import('./sound/press.ts'), 'pressMaster'),
  picture: onDemand(() => import('./art/press.ts'), 'pressPicture'),
  placeholder: onDemand(() => import('./art/placeholder.ts'), 'pressPlaceholder'),
  poster: onDemand(() => import('./video/poster.ts'), 'pressWholePoster'),
  probe: onDemand(() => import('./sound/press.ts'), 'pressProbe'),
  soundtrack: onDemand(() => import('./sound/press.ts'), 'pressSoundtrack'),
  square: onDemand(() => import('./art/press.ts'), 'pressSquare'),
  video: onDemand(() => import('./video/press.ts'), 'pressVideo'),
  waveform: onDemand(() => import('./sound/editor-waveform.ts'), 'pressWaveform'),
}

export type JobKind = keyof typeof JOBS
/** What a job takes besides its folder and its input */
export type JobDetail<Kind extends JobKind> = Parameters<typeof JOBS[Kind]>[2]
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<typeof JOBS[Kind]>>

answer(JOBS)
