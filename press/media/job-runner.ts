import { probeSignal } from '../../core/buffer/probe.ts'
import type { Cache, CacheEntry } from '../system/cache.ts'
import { hashFile, hashValue, stampOf } from '../system/hash.ts'
import { Pool } from '../system/pool.ts'
import { InputError } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import {
  AVIF_SETTINGS, PICTURE_SETTINGS, PLACEHOLDER_SETTINGS, SOUND_SETTINGS, VIDEO_SETTINGS, WAVEFORM_SETTINGS,
} from './settings.ts'
import { CHANGED } from './sound/messages.ts'
import type { JobDetail, JobKind, JobResult } from './worker.ts'

const SETTINGS: Record<JobKind, unknown> = {
  avif: [AVIF_SETTINGS, PICTURE_SETTINGS],
  extent: SOUND_SETTINGS,
  master: SOUND_SETTINGS,
  picture: PICTURE_SETTINGS,
  placeholder: [PLACEHOLDER_SETTINGS, PICTURE_SETTINGS],
  poster: [VIDEO_SETTINGS, PICTURE_SETTINGS],
  probe: SOUND_SETTINGS,
  soundtrack: SOUND_SETTINGS,
  square: PICTURE_SETTINGS,
  video: [VIDEO_SETTINGS, PICTURE_SETTINGS],
  waveform: WAVEFORM_SETTINGS,
}

type Job = (folder: string, input: string, detail?: unknown) => unknown

/** Presses one file at a time on each core, unless the cache has it. */
export class JobRunner implements AsyncDisposable {
  readonly #hashes = new Map<string, { stamp: string, hash: Promise<string> }>()
  readonly #pool: Pool<Record<JobKind, Job>>

  constructor({ signal }: Task = {}) {
    this.#pool = new Pool(new URL('./worker.ts', import.meta.url), { signal })
  }

  open(): void {
    this.#pool.open()
  }

  async press<Kind extends JobKind>(
    cache: Cache, kind: Kind, input: string = '', detail?: JobDetail<Kind>,
  ): Promise<CacheEntry<JobResult<Kind>>> {
    const contentOf = async (): Promise<unknown> => kind === 'probe' ? probeSignal() : this.#hash(input)
    const keyOf = async (): Promise<string> => hashValue([kind, SETTINGS[kind], await contentOf(), detail]).slice(0, 32)
    const key = await keyOf()
    return cache.fetch(key, async (folder) => {
      const result = await this.#pool.run<JobKind>(kind, folder, input, detail)
      // A job may wait for minutes. What it made of a newer file must not be kept as that of the older.
      if (await keyOf() !== key) throw new InputError(CHANGED)
      return result as JobResult<Kind>
    })
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pool[Symbol.asyncDispose]()
  }

  /** The live preview presses after every save, and must not read every master each time. */
  #hash(path: string): Promise<string> {
    const stamp = stampOf(path)
    if (this.#hashes.get(path)?.stamp !== stamp) this.#hashes.set(path, { stamp, hash: hashFile(path) })
    return this.#hashes.get(path)!.hash
  }
}
