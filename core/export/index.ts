// The download's entry point.
import type { Album } from '../album/pressed.ts'
import { SoundBuffer } from '../buffer/buffer.ts'
import type { Frames } from '../units.ts'
import { loadCover } from './cover.ts'
import { Mp3Encoder } from './encoder.ts'
import { limit } from './limit.ts'
import { mix } from './mix.ts'
import type { Plan } from './plan.ts'
import { SliceReader } from './reader.ts'
import { fileNameOf, tagsOf } from './tags.ts'

export { bytesFor } from './format.ts'
export { type Plan, planRecording } from './plan.ts'
export { CardLoadError } from './reader.ts'

export interface Job {
  album: Album
  baseUrl: string
  plan: Plan
  signal: AbortSignal
  onProgress: (recorded: Frames) => void
}

/** Renders an order into one tagged MP3 file, or throws: there is never a file with a card missing. */
export async function record({ album, baseUrl, plan, signal: cancelled, onProgress }: Job): Promise<File> {
  const cover = await loadCover(baseUrl + album.preview, cancelled)
  cancelled.throwIfAborted()
  // However the job ends, this stops the worker.
  const work = new AbortController()
  cancelled.addEventListener('abort', () => work.abort(), { once: true })
  const buffer = new SoundBuffer({ album, baseUrl })
  try {
    const encoder = new Mp3Encoder(tagsOf(album, plan, cover), work.signal)
    let recorded: Frames = 0
    for await (const block of limit(mix(plan, new SliceReader(buffer, work.signal)))) {
      recorded += block[0].length
      await encoder.add(block)
      onProgress(recorded)
    }
    const sound = await encoder.finish()
    cancelled.throwIfAborted()
    return new File([sound], fileNameOf(album, plan), { type: sound.type })
  }
  finally {
    buffer.dispose()
    work.abort()
  }
}
