import { stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import Tinypool from 'tinypool'
import { probeSignal } from '../core/sound/probe.ts'
import type { Cache, CacheEntry } from './cache.ts'
import { hashFile, hashValue } from './hash.ts'
import { InputError } from './problems.ts'
import { PICTURE_SETTINGS, SOUND_SETTINGS, VIDEO_SETTINGS } from './settings.ts'
import type { Span } from './video/survey.ts'
import type { Job, JobKind, JobResult, Outcome } from './worker.ts'

/** A ten-minute master takes about a gigabyte while it is pressed. */
export const PARALLEL_JOBS = Math.min(availableParallelism(), 8)

const SETTINGS: Record<JobKind, unknown> = {
  master: SOUND_SETTINGS,
  picture: PICTURE_SETTINGS,
  probe: SOUND_SETTINGS,
  soundtrack: SOUND_SETTINGS,
  video: [VIDEO_SETTINGS, PICTURE_SETTINGS],
}

/** Presses one file at a time on each core, unless the cache has it. */
export class Workshop implements AsyncDisposable {
  readonly #hashes = new Map<string, { stamp: string, hash: Promise<string> }>()
  #pool?: Tinypool

  /** Starts the processes ahead of the first job. */
  open(): Tinypool {
    // Processes, not threads: a file that crashes a native decoder must not take the build with it.
    return this.#pool ??= new Tinypool({
      filename: new URL('./worker.ts', import.meta.url).href,
      runtime: 'child_process',
      minThreads: PARALLEL_JOBS,
      maxThreads: PARALLEL_JOBS,
    })
  }

  async press<Kind extends JobKind>(cache: Cache, kind: Kind, input: string = '', span?: Span): Promise<CacheEntry<JobResult<Kind>>> {
    const content = kind === 'probe' ? probeSignal() : await this.#hash(input)
    const key = hashValue([kind, SETTINGS[kind], content, span]).slice(0, 32)
    return cache.fetch(key, folder => this.#run({ kind, input, folder, span }) as Promise<JobResult<Kind>>)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pool?.destroy()
  }

  /** The live preview presses after every save, and must not read every master each time. */
  async #hash(path: string): Promise<string> {
    const { ino, size, ctimeMs, mtimeMs } = await stat(path)
    const stamp = [ino, size, ctimeMs, mtimeMs].join()
    if (this.#hashes.get(path)?.stamp !== stamp) this.#hashes.set(path, { stamp, hash: hashFile(path) })
    return this.#hashes.get(path)!.hash
  }

  async #run(job: Job): Promise<JobResult<JobKind>> {
    const outcome: Outcome = await this.open().run(job).catch((error: Error) => {
      throw job.input ? new InputError(`The file could not be pressed: ${error.message}`, { cause: error }) : error
    })
    if ('refusal' in outcome) throw new InputError(outcome.refusal)
    return outcome.result
  }
}
