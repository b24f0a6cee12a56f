import type { Seconds } from '../../core/units.ts'
import { rmsOf } from './effects.ts'
import { RATE } from './samples.ts'

export interface Note {
  sample: Float32Array
  /** In beats from the first downbeat */
  at: number
  beats?: number
  gain?: number
  speed?: number
  attack?: Seconds
  release?: Seconds
}

/** One instrument's sound */
export class Track {
  readonly sound: Float32Array
  readonly #beat: Seconds
  readonly #pickup: number

  constructor(length: Seconds, beat: Seconds, pickup: number) {
    this.sound = new Float32Array(Math.round(length * RATE))
    this.#beat = beat
    this.#pickup = pickup
  }

  frameAt(beats: number): number {
    return Math.round((beats + this.#pickup) * this.#beat * RATE)
  }

  play({ sample, at, beats = Infinity, gain = 1, speed = 1, attack = 0, release = 0.01 }: Note): void {
    const start = this.frameAt(at)
    const held = (beats * this.#beat + release) * RATE
    const length = Math.min(held, (sample.length - 1) / speed, this.sound.length - start)
    for (let frame = Math.max(0, -start); frame < length; frame++) {
      const place = frame * speed
      const whole = Math.floor(place)
      const value = sample[whole]! + (sample[whole + 1]! - sample[whole]!) * (place - whole)
      const envelope = Math.min(1, (frame + 1) / (attack * RATE + 1), ((held - frame) / (release * RATE)) ** 3)
      this.sound[start + frame]! += gain * envelope * value
    }
  }

  /** Keeps a chord from falling by more than a share of its level before `until`, as a compressor would. */
  sustain(from: number, until: number, share: number): void {
    const start = this.frameAt(from)
    const end = this.frameAt(until)
    const quarter = (end - start) >> 2
    const fall = rmsOf(this.sound.subarray(end - quarter, end)) / rmsOf(this.sound.subarray(start, start + quarter))
    const lift = Math.max(1, Math.min(100, share / fall))
    for (let frame = start; frame < this.sound.length; frame++) {
      this.sound[frame]! *= lift ** Math.min(1, (frame - start) / (end - start))
    }
  }

  /** Fades from full level at one beat to `gain` at another, and stays there. */
  fade(from: number, until: number, gain: number): void {
    const start = Math.max(0, this.frameAt(from))
    const length = this.frameAt(until) - start
    for (let frame = start; frame < this.sound.length; frame++) {
      this.sound[frame]! *= 1 + (gain - 1) * Math.min(1, (frame - start) / length)
    }
  }
}
