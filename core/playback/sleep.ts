import type { Stage } from '../sound/stage.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'
import { type Cue, musicalEnd } from './cue.ts'

const LONGEST_FADE: Frames = toFrames(8)
/** A card that ends sooner than this after the timer is set has no room for a fade. */
const SHORTEST_WAIT: Seconds = 0.5

/** Ends the music with the card in which its time runs out. The fade is on the audio clock, and needs no timer. */
export class SleepTimer {
  readonly #stage: Stage
  #left?: Frames
  #countedTo?: Frames
  #dimmedUntil?: Frames

  constructor(stage: Stage) {
    this.#stage = stage
  }

  /** In playing time. Undefined turns it off. */
  set(time?: Seconds): void {
    this.#left = time === undefined ? undefined : toFrames(Math.max(time, SHORTEST_WAIT))
    this.#countedTo = undefined
  }

  get left(): Seconds | undefined {
    return this.#left === undefined ? undefined : Math.max(0, toSeconds(this.#left))
  }

  count(isPlaying: boolean): void {
    const now = this.#stage.heard()
    if (this.#left !== undefined) this.#left -= now - (this.#countedTo ?? now)
    this.#countedTo = isPlaying ? now : undefined
  }

  isLast(cue: Cue): boolean {
    return this.#left !== undefined && cue.cutAt === undefined && musicalEnd(cue) >= (this.#countedTo ?? this.#stage.heard()) + this.#left
  }

  /** Keeps the fade at the end of this cue, or takes it away. */
  fadeOut(last: Cue | undefined, soonest: Frames): void {
    const until = last && musicalEnd(last)
    if (until === this.#dimmedUntil) return
    this.#dimmedUntil = until
    const from = Math.max(soonest, last?.from ?? 0, (until ?? 0) - LONGEST_FADE)
    this.#stage.dim(until && until > from ? { from, until } : undefined)
  }
}
