import { SOUND_FORMATS, type SoundFormat } from '../album/pressed.ts'
import { faultIn } from '../net/errors.ts'
import type { Frames } from '../units.ts'
import { concat, CONTAINERS, type Data } from './chunks.ts'
import { claimsToDecode, type Decoded, decodeWithHowl } from './howler.ts'
import { measureDelay } from './probe.ts'

export interface Decoder {
  /** The best first. One that the browser claims counts until its probe fails to decode. */
  formats: () => SoundFormat[]
  /** Resolves to how late the decoder starts. Calling it early saves the first slice a round trip. */
  probe: (format: SoundFormat) => Promise<Frames>
  /** Decodes a run of chunks. */
  decode: (format: SoundFormat, chunks: Data[]) => Promise<Decoded & { delay: Frames }>
}

const decodeRun = (format: SoundFormat, chunks: Data[]): Promise<Decoded> =>
  decodeWithHowl(concat(CONTAINERS[format].wrap(concat(chunks))), format)

/** Wrapping a slice takes milliseconds, which should not be added to a tap's task. A timer could be held back. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(null)
  return new Promise(resolve => port1.onmessage = resolve).finally(() => port1.close())
}

/** The one place that finds out which formats this browser plays. */
export function createDecoder(fetchProbe: (format: SoundFormat) => Promise<Blob>): Decoder {
  const delays = new Map<SoundFormat, Promise<Frames>>()
  const refused = new Set<SoundFormat>()

  const formats = (): SoundFormat[] => SOUND_FORMATS.filter(format => claimsToDecode(format) && !refused.has(format))

  async function measure(format: SoundFormat): Promise<Frames> {
    const file = new Uint8Array(await (await fetchProbe(format)).arrayBuffer())
    const { samples, free } = await decodeRun(format, [file.subarray(CONTAINERS[format].headerLength(file))])
    const delay = measureDelay(samples.getChannelData(0))
    free()
    return delay
  }

  function probe(format: SoundFormat): Promise<Frames> {
    const delay = delays.get(format) ?? measure(format).catch((error) => {
      if (faultIn(error) === 'damaged') refused.add(format)
      else delays.delete(format)
      // With none left, the fault may have been the host's. All get another try.
      if (!formats().length) for (const memory of [refused, delays]) memory.clear()
      throw error
    })
    delays.set(format, delay)
    return delay
  }

  return {
    formats,
    probe,
    async decode(format, chunks) {
      const delay = await probe(format)
      await nextTask()
      return { delay, ...await decodeRun(format, chunks) }
    },
  }
}
