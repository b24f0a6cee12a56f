import { type Frames, toSeconds } from '../units.ts'
import { FADE, type Sound, type Span, type Voice } from './stage.ts'

function ramp({ gain }: GainNode, from: number, to: number, endsAt: Frames): void {
  gain.cancelScheduledValues(0)
  gain.setValueAtTime(from, toSeconds(endsAt - FADE))
  gain.linearRampToValueAtTime(to, toSeconds(endsAt))
}

export function startVoice(output: AudioNode, sound: Sound, span: Span, onEnded: () => void): Voice {
  const { context } = output
  const source = new AudioBufferSourceNode(context, { buffer: sound.buffer })
  // One gain for each fade, so that a cut may come at any moment of the fade-in.
  const entry = new GainNode(context, { gain: span.fadeIn ? 0 : 1 })
  const exit = new GainNode(context)
  source.connect(entry).connect(exit).connect(output)

  // At a card's head, the fade-in plays the last of the padding.
  const start = span.fadeIn ? span.from - FADE : span.from
  if (span.fadeIn) ramp(entry, 0, 1, span.from)
  source.start(toSeconds(start), toSeconds(sound.head + start - span.zero), toSeconds(span.until - start))

  function release(): void {
    source.onended = null
    exit.disconnect()
    // Safari keeps a finished node's buffer until it is cleared.
    source.buffer = null
  }
  source.onended = () => {
    release()
    onEnded()
  }

  return {
    cut(at) {
      ramp(exit, 1, 0, at)
      source.stop(toSeconds(Math.min(at, span.until)))
    },
    cancel() {
      source.stop()
      release()
    },
  }
}
