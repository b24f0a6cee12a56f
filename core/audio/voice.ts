import { FADE } from '../config.ts'
import { type Frames, toSeconds } from '../units.ts'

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
  /** Ends it at once, which is silent only if it has not begun. */
  cancel: () => void
}

function ramp({ gain }: GainNode, from: number, to: number, endsAt: Frames): void {
  gain.setValueAtTime(from, toSeconds(endsAt - FADE))
  gain.linearRampToValueAtTime(to, toSeconds(endsAt))
}

export function createVoice(output: AudioNode): Voice {
  const { context } = output
  // A gain of its own, so that a cut may come at any moment of a clip's fades.
  const exit = new GainNode(context)
  const sources = new Map<AudioBufferSourceNode, { envelope: GainNode, start: Frames, until: Frames }>()

  function release(source: AudioBufferSourceNode): void {
    sources.get(source)?.envelope.disconnect()
    sources.delete(source)
    if (!sources.size) exit.disconnect()
    source.onended = null
    source.disconnect()
    // Safari keeps a finished node's buffer until it is cleared.
    source.buffer = null
  }

  function cancel(source: AudioBufferSourceNode): void {
    source.stop()
    release(source)
  }

  return {
    play({ samples, origin, from, until, fadesIn, fadesOut }) {
      const source = new AudioBufferSourceNode(context, { buffer: samples })
      const envelope = new GainNode(context, { gain: fadesIn ? 0 : 1 })
      const start = fadesIn ? from - FADE : from
      if (fadesIn) ramp(envelope, 0, 1, from)
      if (fadesOut) ramp(envelope, 1, 0, until)
      source.connect(envelope).connect(exit)
      if (!sources.size) exit.connect(output)
      sources.set(source, { envelope, start, until })
      source.onended = () => release(source)
      source.start(toSeconds(start), toSeconds(start - origin), toSeconds(until - start))
    },
    cut(at) {
      exit.gain.cancelScheduledValues(0)
      ramp(exit, 1, 0, at)
      for (const [source, { start, until }] of sources) {
        if (start >= at) cancel(source)
        else if (until > at) source.stop(toSeconds(at))
      }
    },
    cancel: () => [...sources.keys()].forEach(cancel),
  }
}
