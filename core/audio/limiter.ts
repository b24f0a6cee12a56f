// Applies the rule to what is on the audio clock. All of that is decoded before it is heard, so its dips are worked
// out ahead and put on the same clock. Nothing is delayed, and no script runs on the audio thread.
import { gainAfter, peakIn, stepAt } from '../limit/rule.ts'
import { type Frames, SAMPLE_RATE, toSeconds } from '../units.ts'
import { LONGEST_MIX, mix, type Sound } from './mix.ts'

const STEP = stepAt(SAMPLE_RATE)
const STEPS_A_BLOCK = Math.floor(LONGEST_MIX / STEP)

const stepOf = (frame: Frames): number => Math.floor(frame / STEP)

export class Limiter {
  /** Every voice plays into this. */
  readonly input: GainNode
  readonly #sounds = new Set<Sound>()
  /** By step: its peak, where that passes full scale, and the gain at its start, where that is not 1 */
  readonly #overloads = new Map<number, number>()
  readonly #gains = new Map<number, number>()
  #firstChanged = Infinity
  #lastChanged = -Infinity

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
    this.#firstChanged = Math.min(this.#firstChanged, stepOf(from))
    this.#lastChanged = Math.max(this.#lastChanged, stepOf(until))
  }

  /** Brings the gain up to date with the sounds. What lies before this frame's step is past changing. */
  update(earliest: Frames): void {
    if (this.#firstChanged === Infinity) return
    const now = stepOf(earliest)
    const first = Math.max(this.#firstChanged - 1, now)
    const last = this.#lastChanged
    this.#firstChanged = Infinity
    this.#lastChanged = -Infinity
    for (const step of this.#overloads.keys()) {
      if (step < now || (step >= first && step <= last)) this.#overloads.delete(step)
    }
    for (const step of this.#gains.keys()) if (step < now || step > first) this.#gains.delete(step)
    for (let step = first; step <= last; step += STEPS_A_BLOCK) {
      this.#findOverloads(step, Math.min(STEPS_A_BLOCK, last + 1 - step))
    }
    this.#scheduleDips(first)
  }

  #findOverloads(first: number, steps: number): void {
    for (const side of [0, 1]) {
      const sum = mix(this.#sounds, side, first * STEP, (first + steps) * STEP)
      for (let step = 0; sum && step < steps; step++) {
        const peak = peakIn(sum, step * STEP, (step + 1) * STEP)
        if (peak > 1) this.#overloads.set(first + step, Math.max(peak, this.#peakOf(first + step)))
      }
    }
  }

  #scheduleDips(first: number): void {
    const param = this.input.gain
    // The ramp that ends where the first step starts is kept.
    param.cancelScheduledValues(toSeconds(first * STEP + 1))
    const last = Math.max(...this.#overloads.keys())
    let gain = this.#gains.get(first) ?? 1
    for (let step = first; step <= last || gain < 1; step++) {
      const next = gainAfter(gain, this.#peakOf(step), this.#peakOf(step + 1))
      if (gain === 1 && next === 1) continue
      if (gain === 1) param.setValueAtTime(1, toSeconds(step * STEP))
      param.linearRampToValueAtTime(next, toSeconds((step + 1) * STEP))
      this.#gains.set(step + 1, next)
      gain = next
    }
  }

  /** To the rule, all peaks within full scale are alike. */
  #peakOf(step: number): number {
    return this.#overloads.get(step) ?? 0
  }
}
