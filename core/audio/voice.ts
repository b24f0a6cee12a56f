import { FADE } from '../config.ts'
import { type Frames, toSeconds } from '../units.ts'
import type { Limiter } from './limiter.ts'
import type { Sound } from './mix.ts'

/** A stretch of decoded sound, placed on the audio clock in whole frames. */
export interface Clip {
  samples: AudioBuffer
  /** Where the first of the samples would fall, even if that is long past */
  origin: Frames
  from: Frames
  until: Frames
  /** A fade ends on its frame. Two slices hold the same sound there, so their fades add up to it. */
  fadesIn: boolean
  fadesOut: boolean
}

/** One card's sound, clip after clip. */
export interface Voice {
  play: (clip: Clip) => void
  /** Fades out to end at this frame. A later call may bring the cut forward. */
  cut: (at: Frames) => void
  /** Ends it as soon as it can. One that has not begun is never heard. */
  cancel: () => void
}

function ramp({ gain }: GainNode, from: number, to: number, endsAt: Frames): void {
  gain.setValueAtTime(from, toSeconds(endsAt - FADE))
  gain.linearRampToValueAtTime(to, toSeconds(endsAt))
}

/** This far from a fade's silent end */
const levelInFade = (distance: Frames): number => Math.max(0, Math.min(1, distance / FADE))

/**
 * @param earliest The first frame on which a fade can still end. The page may stall after it has chosen a frame,
 * and a fade that the clock has passed would be a click. So this is asked at the last moment.
 */
export function createVoice(limiter: Limiter, earliest: () => Frames): Voice {
  const output = limiter.input
  const { context } = output
  // A gain of its own, so that a cut may come at any moment of a clip's fades.
  const exit = new GainNode(context)
  const sources = new Map<AudioBufferSourceNode, Sound & { envelope: GainNode }>()
  let cutAt: Frames = Infinity

  function release(source: AudioBufferSourceNode): void {
    const sound = sources.get(source)
    if (!sound) return
    limiter.remove(sound)
    sound.envelope.disconnect()
    sources.delete(source)
    if (!sources.size) exit.disconnect()
    source.onended = null
    source.disconnect()
    // Safari keeps a finished node's buffer until it is cleared.
    source.buffer = null
  }

  function play(clip: Clip): void {
    const { samples, origin, until, fadesOut } = clip
    const source = new AudioBufferSourceNode(context, { buffer: samples })
    const envelope = new GainNode(context)
    const from = Math.max(clip.from, earliest())
    const isLate = from > clip.from
    if (isLate && from + FADE > until) return
    const start = clip.fadesIn || isLate ? from - FADE : from
    if (start < from) {
      envelope.gain.value = 0
      ramp(envelope, 0, 1, from)
    }
    if (fadesOut) ramp(envelope, 1, 0, until)
    source.connect(envelope).connect(exit)
    if (!sources.size) exit.connect(output)
    source.start(toSeconds(start), toSeconds(start - origin), toSeconds(until - start))
    // By its duration alone, Chromium plays some clips one frame too long, which doubles a sample at a join.
    source.stop(toSeconds(until))
    source.onended = () => release(source)

    const levelAt = (frame: Frames): number => (start < from ? levelInFade(frame - start) : 1)
      * (fadesOut ? levelInFade(until - frame) : 1)
      * levelInFade(cutAt - frame)
    const sound = { samples, origin, start, until: Math.min(until, cutAt), levelAt, envelope }
    sources.set(source, sound)
    limiter.add(sound)
  }

  function cut(due: Frames): void {
    const at = Math.max(due, earliest())
    if (at >= cutAt) return
    cutAt = at
    exit.gain.cancelScheduledValues(0)
    ramp(exit, 1, 0, at)
    for (const [source, sound] of sources) {
      const { start, until } = sound
      limiter.noteChange(Math.max(start, at - FADE), until)
      sound.until = Math.min(until, at)
      if (until > at) source.stop(toSeconds(at))
      if (start >= at) release(source)
    }
  }

  return { play, cut, cancel: () => cut(0) }
}
