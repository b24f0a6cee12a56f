// Applies the rule to what is on the audio clock. All of that is decoded before it is heard, so its dips are worked
// out ahead and put on the same clock. Nothing is delayed, and no script runs on the audio thread.
import { gainAfter, peakIn, stepAt } from '../limit/rule.ts'
import { type Frames, SAMPLE_RATE, toSeconds } from '../units.ts'

/** A clip as it will be heard */
export interface Sound {
  samples: AudioBuffer
  origin: Frames
  /** Its fades lie between these. */
  start: Frames
  until: Frames
  /** From 0 to 1 */
  levelAt: (frame: Frames) => number
}

const STEP = stepAt(SAMPLE_RATE)

const stepOf = (frame: Frames): number => Math.floor(frame / STEP)

export class Limiter {
  /** Every voice plays into this. */
  readonly input: GainNode
  readonly #sounds = new Set<Sound>()
  /** By step: its peak, once that has been measured, and the gain at its start, where that is not 1 */
  readonly #peaks = new Map<number, number>()
  readonly #gains = new Map<number, number>()
  readonly #sum = new Float32Array(STEP)
  readonly #part = new Float32Array(STEP)
  #firstChanged = Infinity

  constructor(context: BaseAudioContext) {
    this.input = new GainNode(context)
  }

  add(sound: Sound): void {
    this.#sounds.add(sound)
    this.noteChange(sound.start, sound.until)
  }

  remove(sound: Sound): void {
    this.#sounds.delete(sound)
  }

  noteChange(from: Frames, until: Frames): void {
    for (let step = stepOf(from); step * STEP < until; step++) this.#peaks.delete(step)
    this.#firstChanged = Math.min(this.#firstChanged, stepOf(from))
  }

  /** Brings the gain up to date with the sounds. What lies before this frame's step is past changing. */
  update(earliest: Frames): void {
    if (this.#firstChanged === Infinity) return
    const first = Math.max(this.#firstChanged - 1, stepOf(earliest))
    const end = Math.max(0, ...Array.from(this.#sounds, ({ until }) => until))
    this.#firstChanged = Infinity
    for (const step of this.#peaks.keys()) if (step < stepOf(earliest)) this.#peaks.delete(step)
    for (const step of this.#gains.keys()) if (step < stepOf(earliest) || step > first) this.#gains.delete(step)

    const param = this.input.gain
    // The ramp that ends where the first step starts is kept.
    param.cancelScheduledValues(toSeconds(first * STEP + 1))
    let gain = this.#gains.get(first) ?? 1
    for (let step = first; step * STEP < end || gain < 1; step++) {
      const next = gainAfter(gain, this.#peakOf(step), this.#peakOf(step + 1))
      if (gain === 1 && next === 1) continue
      if (gain === 1) param.setValueAtTime(1, toSeconds(step * STEP))
      param.linearRampToValueAtTime(next, toSeconds((step + 1) * STEP))
      this.#gains.set(step + 1, next)
      gain = next
    }
  }

  #peakOf(step: number): number {
    const peak = this.#peaks.get(step) ?? Math.max(this.#measure(step * STEP, 0), this.#measure(step * STEP, 1))
    this.#peaks.set(step, peak)
    return peak
  }

  /** The peak on one side of all that sounds in a step */
  #measure(stepStart: Frames, side: number): number {
    const sum = this.#sum.fill(0)
    const part = this.#part
    for (const { samples, origin, start, until, levelAt } of this.#sounds) {
      const from = Math.max(start, stepStart)
      const length = Math.min(until, stepStart + STEP) - from
      if (length <= 0) continue
      // A mono card plays on both sides. Asking for a whole channel would make Firefox keep a copy of it.
      samples.copyFromChannel(part.fill(0), Math.min(side, samples.numberOfChannels - 1), from - origin)
      const isFading = levelAt(from) < 1 || levelAt(from + length) < 1
      for (let index = 0; index < length; index++) {
        sum[from - stepStart + index]! += isFading ? part[index]! * levelAt(from + index) : part[index]!
      }
    }
    return peakIn(sum)
  }
}
