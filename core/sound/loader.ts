import { noop } from 'lodash-es'
import { type Card, PADDING_FRAMES, SOUND_FORMATS, type SoundFiles, type SoundFormat } from '../album/pressed.ts'
import { type Frames, type Seconds, toFrames } from '../units.ts'
import { download, FIRST_BYTES } from './download.ts'
import { faultIn, LoadError } from './fault.ts'
import { decodeWithHowl, mayDecode } from './howler.ts'
import { OpeningPace } from './opening.ts'
import { measureDelay } from './probe.ts'
import type { Sound } from './stage.ts'

export interface Transfer {
  signal: AbortSignal
  /** From 0 to 1 */
  onProgress: (share: number) => void
  /** While this is true, ever longer openings go to `onOpening` as the file arrives. */
  wantsOpening?: () => boolean
  onOpening?: (sound: Sound) => void
}

export type LoadSound = (card: Card, transfer: Transfer) => Promise<Sound>

/** The end of a decoded part of a file may differ from the whole. */
const UNSURE_END: Frames = 4800

const clock = (): Seconds => performance.now() / 1000

/** Loads a card in the best format that this browser really decodes. */
export function createLoader(probe: SoundFiles, baseUrl: string): LoadSound {
  const delays = new Map<SoundFormat, Promise<Frames>>()
  let lastDecode: Promise<unknown> = Promise.resolve()

  async function probeDelay(format: SoundFormat): Promise<Frames> {
    const { buffer, free } = await decodeWithHowl(await download(baseUrl + probe[format]), format)
    const delay = measureDelay(buffer.getChannelData(0))
    free()
    return delay
  }

  function delayOf(format: SoundFormat): Promise<Frames> {
    const delay = delays.get(format) ?? probeDelay(format)
    delays.set(format, delay)
    delay.catch(() => delays.delete(format))
    return delay
  }

  async function decode(file: Blob, format: SoundFormat): Promise<Sound> {
    const head = PADDING_FRAMES + await delayOf(format)
    return { ...await decodeWithHowl(file, format), head }
  }

  /** A decode cannot be aborted, so quick skips would pile them up. One that is no longer wanted by its turn is not begun. */
  function decodeInTurn(file: Blob, format: SoundFormat, signal: AbortSignal): Promise<Sound> {
    const decoding = lastDecode.then(() => {
      signal.throwIfAborted()
      return decode(file, format)
    })
    lastDecode = decoding.then(noop, noop)
    return decoding
  }

  async function loadAs(format: SoundFormat, card: Card, { signal, onProgress, wantsOpening, onOpening }: Transfer): Promise<Sound> {
    const length = card.duration + card.tail
    const pace = new OpeningPace(length, clock())
    const attempt = new AbortController()
    signal.addEventListener('abort', () => attempt.abort(), { once: true })
    let longest: Frames = 0

    function offer(sound: Sound): void {
      const ready = sound.buffer.length - sound.head - UNSURE_END
      if (attempt.signal.aborted || ready <= longest) return sound.free()
      longest = ready
      onOpening!({ ...sound, ready })
    }

    try {
      const [file] = await Promise.all([
        download(baseUrl + card.sound[format], {
          signal: attempt.signal,
          firstBytes: wantsOpening?.() ? FIRST_BYTES : undefined,
          onProgress(share, received) {
            onProgress(share)
            // If a part will not decode, the whole file has the last word.
            if (wantsOpening?.() && pace.isDue(share, clock())) decode(received(), format).then(offer, noop)
          },
        }),
        delayOf(format),
      ])
      const sound = await decodeInTurn(file, format, signal)
      if (sound.buffer.length >= sound.head + toFrames(length)) return sound
      sound.free()
      throw new LoadError('damaged', `${card.sound[format]} is cut short`)
    }
    finally {
      attempt.abort()
    }
  }

  return async (card, transfer) => {
    let failure: unknown = new LoadError('damaged', 'This browser decodes neither Opus nor MP3')
    for (const format of SOUND_FORMATS.filter(mayDecode)) {
      try {
        return await loadAs(format, card, transfer)
      }
      catch (error) {
        transfer.signal.throwIfAborted()
        // A file that was merely out of reach may still be good.
        if (faultIn(failure) !== 'network') failure = error
      }
    }
    throw failure
  }
}
