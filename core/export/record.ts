import type { AlbumInfo } from '../album/pressed.ts'
import { createLoader } from '../sound/loader.ts'
import type { Frames } from '../units.ts'
import { loadCover } from './cover.ts'
import { Mp3Encoder } from './encoder.ts'
import { limit } from './limit.ts'
import { mix } from './mix.ts'
import type { Plan } from './plan.ts'
import { loadWithRetries } from './retry.ts'
import { fileNameOf, tagsOf } from './tags.ts'

export interface Job {
  album: AlbumInfo
  baseUrl: string
  plan: Plan
  signal: AbortSignal
  onProgress: (recorded: Frames) => void
}

/** Renders an order into one tagged MP3 file, or throws: there is never a file with a card missing. */
export async function record({ album, baseUrl, plan, signal: cancelled, onProgress }: Job): Promise<File> {
  const cover = await loadCover(baseUrl + album.preview, cancelled)
  cancelled.throwIfAborted()
  // However the job ends, this stops the worker and the load that runs ahead.
  const work = new AbortController()
  cancelled.addEventListener('abort', () => work.abort(), { once: true })
  try {
    const encoder = new Mp3Encoder(tagsOf(album, plan, cover), work.signal)
    const load = createLoader(album.probe, baseUrl)
    let recorded: Frames = 0
    for await (const block of limit(mix(plan, card => loadWithRetries(load, card, work.signal)))) {
      recorded += block[0].length
      await encoder.add(block)
      onProgress(recorded)
    }
    const sound = await encoder.finish()
    cancelled.throwIfAborted()
    return new File([sound], fileNameOf(album, plan), { type: sound.type })
  }
  finally {
    work.abort()
  }
}
