import { setImmediate } from 'node:timers/promises'
import type { Levels, Meter } from '../media/loudness.ts'
import { release } from '../media/sound/release.ts'
import { type Format, frameBytes, samplesOf } from '../media/sound/samples.ts'
import { counterOf, type Task } from '../system/task.ts'
import type { Report } from '../system/problems.ts'
import { convert } from './convert.ts'
import { mixBlocks } from './mix.ts'
import { OverloadLog } from './overloads.ts'
import type { Rendering } from './plan.ts'
import type { Tags } from './tags.ts'
import { openWav } from './wav.ts'

/** One file of a rendering. It starts where the one before it ends. */
export interface Part {
  path: string
  end: number
  /** Called when the file is begun, so that only one cover is held at a time */
  loadTags: () => Promise<Tags | undefined>
  isMeasured?: boolean
}

/** FFmpeg is loaded only if it is needed. */
async function openMeter(format: Format): Promise<Meter> {
  const { Meter } = await import('../media/loudness.ts')
  return new Meter(format, 'truePeak')
}

async function measure(meter: Meter, block: Buffer, { encoding }: Format): Promise<void> {
  const samples = samplesOf(block, encoding)
  await meter.write(samples)
  release(samples)
}

async function* blocksOf({ mixes, format }: Rendering, report: Report, log: OverloadLog): AsyncGenerator<Buffer> {
  for (const mix of mixes) yield* convert(mixBlocks(mix, report), mix, format, overload => log.note(mix, overload))
}

/** @returns The levels of each part that is measured */
export async function writeRendering(
  rendering: Rendering, parts: Part[], report: Report, task: Task,
): Promise<(Levels | undefined)[]> {
  const { type, format, tracks } = rendering
  const openWriter = type === 'wav' ? openWav : (await import('./flac.ts')).openFlac
  const size = frameBytes(format)
  const levels: (Levels | undefined)[] = []
  const overloads = new OverloadLog(format.rate)
  const blocks = blocksOf(rendering, report, overloads)
  let pending: Buffer = Buffer.alloc(0)
  let now = 0
  const count = counterOf(task, 'rendering')
  let done = 0
  count(done, tracks.length)
  try {
    for (const { path, end, loadTags, isMeasured } of parts) {
      using writer = openWriter(path, format, end - now, await loadTags())
      await using meter = isMeasured ? await openMeter(format) : undefined
      while (now < end) {
        while (!pending.length) pending = (await blocks.next()).value
        const block = pending.subarray(0, (end - now) * size)
        pending = pending.subarray(block.length)
        now += block.length / size
        if (meter) await measure(meter, block, format)
        writer.write(block)
        release(block)
        // Ctrl+C is heard only while something waits.
        await setImmediate()
        task.signal?.throwIfAborted()
        while (now >= (tracks[done]?.end ?? Infinity)) count(++done, tracks.length)
      }
      writer.finish()
      levels.push(await meter?.finish())
    }
  }
  finally {
    await blocks.return(undefined)
  }
  overloads.tell(report)
  return levels
}
