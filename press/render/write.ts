import { setImmediate } from 'node:timers/promises'
import { formatTime } from '../../core/time.ts'
import type { OnProgress } from '../album.ts'
import { decibels } from '../check/words.ts'
import type { Report } from '../problems.ts'
import { mix, type Overload, type Rendering } from './mix.ts'
import { frameBytes } from './samples.ts'
import { openWav, type Tags } from './wav.ts'

/** One file of a rendering. It ends where the next starts. */
export interface Part {
  path: string
  start: number
  tags: Tags
}

function warnOfOverload({ tracks, frame, peak }: Overload, { format }: Rendering, report: Report): void {
  const sources = tracks.map(({ card }) => card.source)
  const what = sources.length > 1 ? `${sources.map(({ values }) => `"${values.title}"`).join(' and ')} overlap, and overload` : 'The decoded master overloads'
  const outcome = format.encoding === 'float32' ? 'The file holds it, but a player will clip it.' : 'The samples are clipped there.'
  report.warn({ file: sources[0]!.master.file },
    `${what} at ${formatTime(frame / format.rate)}: ${decibels(20 * Math.log10(peak))} over full scale. ${outcome} Leave more headroom in the masters.`)
}

export async function writeRendering(rendering: Rendering, parts: Part[], type: 'wav' | 'flac', report: Report, onProgress: OnProgress): Promise<void> {
  const { format, tracks, length } = rendering
  const openWriter = type === 'wav' ? openWav : (await import('./flac.ts')).openFlac
  const overloads: Overload[] = []
  const blocks = mix(rendering, report, overloads)
  let now = 0
  let done = 0
  onProgress(done, tracks.length)
  try {
    for (const [index, { path, start, tags }] of parts.entries()) {
      const end = parts[index + 1]?.start ?? length
      using writer = openWriter(path, format, end - start, tags)
      while (now < end) {
        const block: Buffer = (await blocks.next()).value
        writer.write(block)
        // Nothing else here waits, and Ctrl+C must be heard.
        await setImmediate()
        now += block.length / frameBytes(format)
        if (now >= (tracks[done]?.join ?? Infinity)) onProgress(++done, tracks.length)
      }
      writer.finish()
    }
  }
  finally {
    await blocks.return(undefined)
  }
  for (const overload of overloads) warnOfOverload(overload, rendering, report)
}
