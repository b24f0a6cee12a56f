import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'
import { FADE, type Sound, type Span, type Stage, type Voice } from './stage.ts'
import { startVoice } from './voice.ts'

/** The audio thread renders ahead of `currentTime`. A start that it has already passed would play late. */
const LEAD: Seconds = 0.07
const DIM_STEPS = 64
const UNDIM: Seconds = 0.012

/** Asking Firefox on Linux can freeze the page for good, so there the picture runs a little ahead of the sound. */
const latencyOf = (context: AudioContext): Seconds => /X11.*Firefox/.test(navigator.userAgent) ? 0 : context.outputLatency || 0

export class WebAudioStage implements Stage {
  readonly #context: AudioContext
  readonly #output: GainNode
  #listener = (): void => {}
  #heard: Frames = 0

  constructor(output: AudioNode) {
    this.#context = output.context as AudioContext
    this.#output = new GainNode(this.#context)
    this.#output.connect(output)
    this.#context.addEventListener('statechange', () => this.#listener())
  }

  isRunning(): boolean {
    return this.#context.state === 'running'
  }

  heard(): Frames {
    // The reported latency wobbles, and time must not run backwards.
    this.#heard = Math.max(this.#heard, toFrames(this.#context.currentTime - latencyOf(this.#context)))
    return this.#heard
  }

  soonest(): Frames {
    return Math.ceil(toFrames(this.#context.currentTime + LEAD + 2 * (this.#context.baseLatency || 0))) + FADE
  }

  play(sound: Sound, span: Span): Voice {
    return startVoice(this.#output, sound, span, () => this.#listener())
  }

  // Made of glides, since these start from wherever the level is. A cancelled ramp would jump.
  dim(span?: Pick<Span, 'from' | 'until'>): void {
    const { gain } = this.#output
    gain.cancelScheduledValues(this.#context.currentTime).setTargetAtTime(1, this.#context.currentTime, UNDIM)
    if (!span) return
    const step = toSeconds(span.until - span.from) / DIM_STEPS
    for (let count = 1; count <= DIM_STEPS; count++) {
      gain.setTargetAtTime(Math.cos(Math.PI / 2 * count / DIM_STEPS) ** 2, toSeconds(span.from) + (count - 1) * step, step / 2)
    }
    gain.setValueAtTime(0, toSeconds(span.until))
  }

  wake(): void {
    // Without this, iOS mutes the page with its silent switch and suspends it in the background.
    const { audioSession } = navigator as { audioSession?: { type: string } }
    if (audioSession) audioSession.type = 'playback'
    // A refusal leaves the clock stopped, which the player shows.
    this.#context.resume().catch(() => this.#listener())
  }

  subscribe(listener: () => void): void {
    this.#listener = listener
  }
}
