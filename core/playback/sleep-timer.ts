import type { Output } from '../audio/output.ts'
import { SHORTEST_SLEEP, SLEEP_FADE } from '../config.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'
import { type Cue, musicalEnd } from './cue.ts'

/** Ends the music with the card in which its time runs out. The fade is on the audio clock, and needs no timer. */
export class SleepTimer {
  readonly #output: Output
  #left?: Frames
  #countedTo?: Frames
  #fadesUntil?: Frames
  #fade?: { cue: Cue, length: Frames }

  constructor(output: Output) {
    this.#output = output
  }

  /** In playing time. Undefined turns it off. */
  set(time?: Seconds): void {
    this.#left = time === undefined ? undefined : Math.max(toFrames(time), SHORTEST_SLEEP)
    this.#countedTo = undefined
  }

  get left(): Seconds | undefined {
    return this.#left === undefined ? undefined : Math.max(0, toSeconds(this.#left))
  }

  count(isPlaying: boolean): void {
    const now = this.#output.heard()
    if (this.#left !== undefined) this.#left -= now - (this.#countedTo ?? now)
    this.#countedTo = isPlaying ? now : undefined
  }

  isLast(cue: Cue): boolean {
    if (this.#left === undefined || cue.cutAt !== undefined) return false
    return musicalEnd(cue) >= (this.#countedTo ?? this.#output.heard()) + this.#left
  }

  /** Keeps the fade at the end of this cue, or takes it away. */
  fadeOut(last: Cue | undefined, soonest: Frames): void {
    const until = last && musicalEnd(last)
    if (until === this.#fadesUntil) return
    this.#fadesUntil = until
    if (!last || until === undefined) {
      this.#fade = undefined
      return this.#output.fadeOut()
    }
    // A pause moves the cue along the clock, and the fade goes on from the level that it had reached.
    if (this.#fade?.cue !== last) {
      this.#fade = { cue: last, length: Math.min(SLEEP_FADE, until - Math.max(soonest, last.from)) }
    }
    const { length } = this.#fade
    this.#output.fadeOut(length > 0 ? { from: until - length, until } : undefined)
  }
}
