import type { Tempo } from '../album/pressed.ts'
import type { Place } from '../order/dealer.ts'
import { FADE, type Sound, type Stage } from '../sound/stage.ts'
import type { Frames } from '../units.ts'
import { type Cue, earlyEnd, handover, musicalEnd, ringsUntil } from './cue.ts'
import { dryPoint } from './point.ts'
import type { Choice } from './succession.ts'

/** The cards that are on the audio clock, in order, each with its voice. */
export class Timeline {
  readonly #stage: Stage
  readonly #tempo: Tempo
  #cues: Cue[] = []
  #frozenAt?: Frames
  #thawedAt: Frames = 0

  constructor(stage: Stage, tempo: Tempo) {
    this.#stage = stage
    this.#tempo = tempo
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
  follow(choice: Choice, sound: Sound, at: Frames): void {
    this.#add({ ...choice, sound, zero: at, from: at, isAsked: false })
  }

  /** Replaces all that would have started from `at` on. Tails of earlier cards ring on. */
  cutTo(choice: Choice, sound: Sound, offset: Frames, due: Frames): void {
    const at = this.#clearOfJoins(due)
    this.cancelFrom(at)
    const lead = this.#cues.at(-1)
    if (lead && Math.round(at) < Math.round(musicalEnd(lead))) this.#cut(lead, at)
    this.#add({ ...choice, sound, zero: at - offset, from: at, isAsked: true })
  }

  /** Hands a cue over to a longer buffer. Both hold the same samples, so their cross-fade adds up to the sound itself. */
  refill(cue: Cue, sound: Sound, soonest: Frames): void {
    const hasBegun = Math.round(cue.from) < soonest
    const at = hasBegun ? this.#clearOfJoins(soonest) : cue.from
    if (cue.voice && at + FADE > handover(cue)) return
    Object.assign(cue, { sound, runsDry: dryPoint(this.#tempo, cue.place, sound) })
    if (!cue.voice) return
    if (hasBegun) cue.voice.cut(at)
    else cue.voice.cancel()
    this.#sound(cue, at, hasBegun || !!cue.fadesIn)
  }

  /** Takes back the cues that have not begun by this frame. */
  cancelFrom(at: Frames): Cue[] {
    const cancelled = this.#cues.filter(cue => Math.round(cue.from) >= Math.round(at))
    for (const cue of cancelled) cue.voice?.cancel()
    this.#cues = this.#cues.filter(cue => !cancelled.includes(cue))
    return cancelled
  }

  relocate(find: (place: Place) => Place): void {
    for (const cue of this.#cues) cue.place = find(cue.place)
  }

  /** Fades all sound out and keeps its place. Returns the cues that had not begun. */
  freeze(): Cue[] {
    if (this.#frozenAt !== undefined) return []
    const at = this.#clearOfJoins(this.#stage.soonest())
    const cancelled = this.cancelFrom(at)
    for (const cue of this.#cues) {
      if (ringsUntil(cue) > at - FADE && (earlyEnd(cue) ?? Infinity) > at) cue.voice?.cut(at)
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
    const isJoin = last && earlyEnd(last) === undefined && cue.from === cue.zero && Math.round(cue.from) === Math.round(musicalEnd(last))
    Object.assign(cue, { fadesIn: !isJoin, runsDry: dryPoint(this.#tempo, cue.place, cue.sound) })
    this.#cues.push(cue)
    this.#sound(cue, cue.from, !isJoin)
  }

  #sound(cue: Cue, from: Frames, fadeIn: boolean): void {
    const until = Math.round(ringsUntil(cue))
    cue.voice = this.#stage.play(cue.sound, { zero: Math.round(cue.zero), from: Math.round(from), until, fadeIn })
    if (cue.runsDry !== undefined) cue.voice.cut(until)
  }

  #cut(cue: Cue, at: Frames): void {
    if (at < handover(cue)) cue.voice?.cut(Math.round(at))
    cue.cutAt = Math.min(at, handover(cue))
  }
}
