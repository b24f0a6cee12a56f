import { type Card, pickupOf, type Tempo } from '../album/pressed.ts'
import type { Output } from '../audio/output.ts'
import type { Voice } from '../audio/voice.ts'
import type { Slice, SoundBuffer } from '../buffer/buffer.ts'
import { CARDS_REMEMBERED, FADE, STOP_ON_BEAT_WITHIN } from '../config.ts'
import { cardAt, type Dealer, type Place } from '../order/dealer.ts'
import { type Frames, toFrames } from '../units.ts'
import type { Choice } from './fallback.ts'
import { lastBeat, lengthAt, type Point } from './point.ts'

/** What playback works with */
export interface Parts {
  tempo: Tempo
  dealer: Dealer
  buffer: SoundBuffer
  output: Output
}

/** One playing of one card. `zero` and `from` keep their fractions, so that rounding never adds up. */
export interface Cue extends Choice {
  /** Where the card's downbeat falls */
  zero: Frames
  /** Where it takes the lead */
  from: Frames
  /** True if a command put it here, and false if it follows on from the card before */
  isAsked: boolean
  /** Its sound is on the clock up to this whole frame. */
  scheduledUntil: Frames
  /** False only where the card before runs straight into it */
  fadesIn: boolean
  cutAt?: Frames
  voice?: Voice
  /** A voice of its own, so that it can come late, or not at all, and the downbeat still stands */
  pickup?: { scheduledUntil: Frames, voice?: Voice }
}

export const musicalEnd = (cue: Cue): Frames => cue.zero + lengthAt(cue.place)

/** Where it stops before its end: at its cut, or for now where its sound runs out. */
export const earlyEnd = (cue: Cue): Frames | undefined =>
  cue.cutAt ?? (cue.scheduledUntil < Math.round(musicalEnd(cue)) ? cue.scheduledUntil : undefined)

/** Where another card must take the lead. */
export const handover = (cue: Cue): Frames => earlyEnd(cue) ?? musicalEnd(cue)

export const ringsUntil = (cue: Cue): Frames => cue.cutAt ?? musicalEnd(cue) + toFrames(cardAt(cue.place).tail)

export const entryOf = ({ place, zero, from }: Cue): Point => ({ place, offset: from - zero })

/** The cards that are on the audio clock, in order, each with its voice. */
export class Timeline {
  readonly #parts: Parts
  #cues: Cue[] = []
  #history: Card[] = []
  #pausedAt?: Frames
  #resumedAt: Frames = 0

  constructor(parts: Parts) {
    this.#parts = parts
  }

  get cues(): readonly Cue[] {
    return this.#cues
  }

  /** The frame to show. It stands still from a pause until the sound is back. */
  now(): Frames {
    return this.#pausedAt ?? Math.max(this.#parts.output.heard(), this.#resumedAt)
  }

  /** The cards that have been heard lately, and then those on the clock */
  played(): Card[] {
    return [...this.#history, ...this.#cues.map(cue => cardAt(cue.place))]
  }

  leadAt(frame: Frames): Cue | undefined {
    return this.#cues.findLast(cue => cue.from <= frame)
  }

  /** Adds the next card. At the last card's end it joins with no fade. */
  follow(choice: Choice, at: Frames): void {
    this.#add(choice, at, at, false)
  }

  /** Replaces all that would have started from `due` on. Tails of earlier cards ring on. */
  cutTo(choice: Choice, offset: Frames, due: Frames): void {
    const at = this.#clearOfJoins(due)
    this.cancelFrom(at)
    const lead = this.#cues.at(-1)
    if (lead && Math.round(at) < Math.round(musicalEnd(lead))) {
      if (Math.round(at) < Math.round(handover(lead))) lead.voice?.cut(Math.round(at))
      lead.cutAt = Math.min(at, handover(lead))
    }
    this.#add(choice, at - offset, at, true)
  }

  /** Puts the slices that have become ready on the clock. It is too late for a cue whose sound has run out. */
  extend(soonest: Frames): void {
    for (const cue of this.#cues) if (cue.scheduledUntil >= soonest) this.#extend(cue)
  }

  /** Takes back the cues that have not begun by this frame. */
  cancelFrom(at: Frames): Cue[] {
    const cancelled = this.#cues.filter(cue => Math.round(cue.from) >= Math.round(at))
    for (const { voice, pickup } of cancelled) {
      voice?.cancel()
      pickup?.voice?.cut(this.#parts.output.soonest())
    }
    this.#cues = this.#cues.filter(cue => !cancelled.includes(cue))
    return cancelled
  }

  relocate(find: (place: Place) => Place): void {
    for (const cue of this.#cues) cue.place = find(cue.place)
  }

  /** Fades all sound out and keeps its place. Returns the cues that had not begun. */
  pause(): Cue[] {
    if (this.#pausedAt !== undefined) return []
    const at = this.#pausedAt = this.#clearOfJoins(this.#parts.output.soonest())
    const cancelled = this.cancelFrom(at)
    for (const cue of this.#cues) {
      // One that is fading out already is left to it.
      const fadesOutAt = earlyEnd(cue) ?? Infinity
      if (cue.scheduledUntil > at - FADE && fadesOutAt > at) cue.voice?.cut(at)
      Object.assign(cue, { voice: undefined, fadesIn: true, scheduledUntil: Math.min(cue.scheduledUntil, at) })
    }
    return cancelled
  }

  /** The cues then fade back in over the same frames that `pause` faded out, so that none is lost. */
  resume(at: Frames): void {
    if (this.#pausedAt === undefined) return
    const shift = at - this.#pausedAt
    for (const cue of this.#cues) {
      cue.zero += shift
      cue.from += shift
      cue.scheduledUntil += shift
      cue.cutAt &&= cue.cutAt + shift
      cue.pickup = undefined
    }
    this.#pausedAt = undefined
    this.#resumedAt = at
  }

  clear(): void {
    this.pause()
    this.#cues = []
    this.#pausedAt = undefined
  }

  /** Forgets what has rung out. The lead stays, since it carries the beat and the place in the order. */
  prune(): void {
    const now = this.now()
    const lead = this.leadAt(now)
    const over = this.#cues.filter(cue => cue !== lead && ringsUntil(cue) <= now)
    if (!over.length) return
    this.#cues = this.#cues.filter(cue => !over.includes(cue))
    this.#history = [...this.#history, ...over.map(cue => cardAt(cue.place))].slice(-CARDS_REMEMBERED)
  }

  /** A join within a fade would put a step in it. */
  #clearOfJoins(frame: Frames): Frames {
    const isNearJoin = this.#cues.some(({ from }) => from <= frame - 1 && frame < from + FADE)
    return isNearJoin ? this.#clearOfJoins(frame + FADE) : frame
  }

  #add({ place, leftOut }: Choice, zero: Frames, from: Frames, isAsked: boolean): void {
    const last = this.#cues.at(-1)
    const start = Math.round(from)
    const isJoin = last && earlyEnd(last) === undefined && from === zero && start === Math.round(musicalEnd(last))
    const length = from === zero && !place.standIn ? pickupOf(cardAt(place)) : 0
    const pickup = length ? { scheduledUntil: start - length } : undefined
    const fadesIn = !isJoin || !!cardAt(place).pickup
    const cue = { place, leftOut, zero, from, isAsked, scheduledUntil: start, fadesIn, pickup }
    this.#cues.push(cue)
    this.#extend(cue)
  }

  /** As much as there is still time for. It ends in a cross-fade to the same sound in the cue's own voice. */
  #extendPickup({ place, zero: exact, pickup }: Cue): void {
    if (!pickup) return
    const { buffer, output } = this.#parts
    const zero = Math.round(exact)
    for (let from = Math.max(pickup.scheduledUntil, output.soonest()); from + FADE <= zero;) {
      const slice = buffer.sliceAt(cardAt(place), from - zero)
      const until = slice && zero + (slice.until < 0 ? Math.min(slice.until, -FADE) : 0)
      if (!slice || !until || until < from + FADE) return
      pickup.voice ??= output.createVoice()
      const clip = { samples: slice.samples, origin: zero - slice.origin, from, until }
      pickup.voice.play({ ...clip, fadesIn: true, fadesOut: true })
      from = pickup.scheduledUntil = until
    }
  }

  #extend(cue: Cue): void {
    const { buffer, output } = this.#parts
    this.#extendPickup(cue)
    const [zero, end] = [Math.round(cue.zero), Math.round(ringsUntil(cue))]
    while (cue.scheduledUntil < end) {
      const from = cue.scheduledUntil
      const slice = buffer.sliceAt(cardAt(cue.place), from - zero)
      const until = slice ? Math.min(end, zero + this.#playableUntil(cue, slice)) : from
      if (!slice || until <= from) return
      const clip = { samples: slice.samples, origin: zero - slice.origin, from, until, fadesIn: cue.fadesIn }
      cue.voice ??= output.createVoice()
      cue.voice.play({ ...clip, fadesOut: until < end })
      Object.assign(cue, { scheduledUntil: until, fadesIn: true })
    }
  }

  /** If nothing more has come, the card is held at its last beat, so that a stand-in would keep the pulse. */
  #playableUntil(cue: Cue, { card, until }: Slice): Frames {
    if (until >= lengthAt(cue.place) || this.#parts.buffer.isFetched(card, until, FADE)) return until
    const beat = Math.round(lastBeat(this.#parts.tempo, until))
    const ahead = Math.round(cue.zero) + beat - cue.scheduledUntil
    const isWorthIt = until - beat < STOP_ON_BEAT_WITHIN && beat - entryOf(cue).offset >= STOP_ON_BEAT_WITHIN
    return isWorthIt && (ahead === 0 || ahead >= FADE) ? beat : until
  }
}
