import { cardAt, type Place } from '../order/dealer.ts'
import { FADE, type Sound, type Stage, type Voice } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { lengthAt, type Point } from './point.ts'

/** One playing of one card. Its times keep their fractions, so that rounding never adds up. */
export interface Cue {
  place: Place
  sound: Sound
  /** Where the card's first frame falls */
  zero: Frames
  /** Where it takes the lead */
  from: Frames
  /** True if a command put it here, and false if it follows on from the card before */
  isAsked: boolean
  cutAt?: Frames
  voice?: Voice
}

export const musicalEnd = (cue: Cue): Frames => cue.zero + lengthAt(cue.place)

export const entryOf = ({ place, zero, from }: Cue): Point => ({ place, offset: from - zero })

const ringsUntil = (cue: Cue): Frames => Math.min(cue.cutAt ?? Infinity, musicalEnd(cue) + toFrames(cardAt(cue.place).tail))

/** The cards that are on the audio clock, in order, each with its voice. */
export class Timeline {
  readonly #stage: Stage
  #cues: Cue[] = []
  #frozenAt?: Frames
  #thawedAt: Frames = 0

  constructor(stage: Stage) {
    this.#stage = stage
  }

  get cues(): readonly Cue[] {
    return this.#cues
  }

  /** The frame to show. It stands still from a pause until the sound is back. */
  now(): Frames {
    return this.#frozenAt ?? Math.max(this.#stage.heard(), this.#thawedAt)
  }

  leadAt(frame: Frames): Cue | undefined {
    return this.#cues.findLast(cue => cue.from <= frame)
  }

  /** Adds the next card in the order. At the last card's end it joins with no fade. */
  follow(place: Place, sound: Sound, at: Frames): void {
    this.#add({ place, sound, zero: at, from: at, isAsked: false })
  }

  /** Replaces all that would have started from `at` on. Tails of earlier cards ring on. */
  cutTo(place: Place, sound: Sound, offset: Frames, due: Frames): void {
    const at = this.#clearOfJoins(due)
    this.#cancelFrom(at)
    const lead = this.#cues.at(-1)
    if (lead && Math.round(at) < Math.round(musicalEnd(lead))) this.#cut(lead, at)
    this.#add({ place, sound, zero: at - offset, from: at, isAsked: true })
  }

  /** Fades all sound out and keeps its place. Returns the cues that had not begun. */
  freeze(): Cue[] {
    if (this.#frozenAt !== undefined) return []
    const at = this.#clearOfJoins(this.#stage.soonest())
    const cancelled = this.#cancelFrom(at)
    for (const cue of this.#cues) {
      if (ringsUntil(cue) > at - FADE) cue.voice?.cut(at)
      cue.voice = undefined
    }
    this.#frozenAt = at
    return cancelled
  }

  /** Fades back in over the same frames that `freeze` faded out, so that none is lost. */
  thaw(at: Frames): void {
    if (this.#frozenAt === undefined) return
    const shift = at - this.#frozenAt
    for (const cue of this.#cues) {
      cue.zero += shift
      cue.from += shift
      if (Math.round(ringsUntil(cue)) >= at) this.#sound(cue, at, true)
    }
    this.#frozenAt = undefined
    this.#thawedAt = at
  }

  clear(): void {
    this.freeze()
    this.#cues = []
    this.#frozenAt = undefined
  }

  /** Forgets what has rung out. The lead stays, since it carries the beat and the place in the order. */
  prune(): void {
    const now = this.now()
    const lead = this.leadAt(now)
    this.#cues = this.#cues.filter(cue => cue === lead || ringsUntil(cue) > now)
  }

  /** A join within a fade would put a step in it. */
  #clearOfJoins(frame: Frames): Frames {
    return this.#cues.some(({ from }) => from <= frame - 1 && frame < from + FADE) ? this.#clearOfJoins(frame + FADE) : frame
  }

  #add(cue: Cue): void {
    const last = this.#cues.at(-1)
    const isJoin = last && last.cutAt === undefined && cue.from === cue.zero && Math.round(cue.from) === Math.round(musicalEnd(last))
    this.#cues.push(cue)
    this.#sound(cue, cue.from, !isJoin)
  }

  #sound(cue: Cue, from: Frames, fadeIn: boolean): void {
    const until = Math.round(ringsUntil(cue))
    cue.voice = this.#stage.play(cue.sound, { zero: Math.round(cue.zero), from: Math.round(from), until, fadeIn })
  }

  #cut(cue: Cue, at: Frames): void {
    cue.cutAt = at
    cue.voice?.cut(Math.round(at))
  }

  #cancelFrom(at: Frames): Cue[] {
    const cancelled = this.#cues.filter(cue => Math.round(cue.from) >= Math.round(at))
    for (const cue of cancelled) cue.voice?.cancel()
    this.#cues = this.#cues.filter(cue => !cancelled.includes(cue))
    return cancelled
  }
}
