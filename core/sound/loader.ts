import { type Card, PADDING_FRAMES, SOUND_FORMATS, type SoundFiles, type SoundFormat } from '../album/pressed.ts'
import { type Frames, toFrames } from '../units.ts'
import { download, type Transfer } from './download.ts'
import { DecodeError, decodeWithHowl, mayDecode } from './howler.ts'
import { measureDelay } from './probe.ts'
import type { Sound } from './stage.ts'

export type LoadSound = (card: Card, transfer: Transfer) => Promise<Sound>

/** Loads a card in the best format that this browser really decodes. */
export function createLoader(probe: SoundFiles, baseUrl: string): LoadSound {
  const delays = new Map<SoundFormat, Promise<Frames>>()

  async function probeDelay(format: SoundFormat): Promise<Frames> {
    const { buffer, free } = await decodeWithHowl(await download(baseUrl + probe[format]), format)
    const delay = measureDelay(buffer.getChannelData(0))
    free()
    return delay
  }

  function delayOf(format: SoundFormat): Promise<Frames> {
    const delay = delays.get(format) ?? probeDelay(format)
    delays.set(format, delay)
    // A decoder that fails will fail again, but the network may come back.
    delay.catch(error => error instanceof DecodeError || delays.delete(format))
    return delay
  }

  async function loadAs(format: SoundFormat, card: Card, { signal, onProgress }: Transfer): Promise<Sound> {
    const unwanted = new AbortController()
    signal.addEventListener('abort', () => unwanted.abort(), { once: true })
    const [delay, file] = await Promise.all([delayOf(format), download(baseUrl + card.sound[format], { signal: unwanted.signal, onProgress })])
      .finally(() => unwanted.abort())
    const decoded = await decodeWithHowl(file, format)
    const head = PADDING_FRAMES + delay
    if (decoded.buffer.length < head + toFrames(card.duration + card.tail)) {
      decoded.free()
      throw new DecodeError(`${card.sound[format]} is cut short`)
    }
    return { ...decoded, head }
  }

  return async (card, transfer) => {
    let failure: unknown = new DecodeError('This browser decodes neither Opus nor MP3')
    for (const format of SOUND_FORMATS.filter(mayDecode)) {
      try {
        return await loadAs(format, card, transfer)
      }
      catch (error) {
        transfer.signal.throwIfAborted()
        failure = error
      }
    }
    throw failure
  }
}
