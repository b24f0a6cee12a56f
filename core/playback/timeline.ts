import { type Card, pickupOf } from '../album/pressed.ts'
import type { Slice } from '../buffer/buffer.ts'
import { CARDS_REMEMBERED, FADE, STOP_ON_BEAT_WITHIN } from '../config.ts'
import { cardAt, type Place } from '../order/dealer.ts'
import type { Frames } from '../units.ts'
import { type Cue, earlyEnd, entryOf, handover, lengthOf, musicalEnd, ringsUntil } from './cue.ts'
import type { Choice } from './fallback.ts'
import type { Parts } from './parts.ts'
import { lastBeat } from './point.ts'
import { takeoverOf } from './remaster.ts'

/** The cards that are on the audio clock, in order, each with its voice. */
export class Timeline {
  readonly #parts: Parts
  #cues: Cue[] = []
  #recent: Card[] = []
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
    return [...this.#recent, ...this.#cues.map(cue => cue.card)]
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

  /** Swaps the cards that have been heard lately for a new album's. */
  relabel(labelOf: (card: Card) => Card | undefined): void {
    this.#recent = this.#recent.map(card => labelOf(card) ?? card)
  }

  /** Fades all sound out and keeps its place. Returns the cues that had not begun. */
  pause(): Cue[] {
    if (this.#pausedAt !== undefined) return []
    const at = this.#clearOfJoins(this.#parts.output.soonest())
    this.#pausedAt = at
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
    this.#recent = [...this.#recent, ...over.map(cue => cue.card)].slice(-CARDS_REMEMBERED)
  }

  /** A join within a fade would put a step in it. */
  #clearOfJoins(frame: Frames): Frames {
    const isNearJoin = this.#cues.some(({ from }) => from <= frame - 1 && frame < from + FADE)
    return isNearJoin ? this.#clearOfJoins(frame + FADE) : frame
  }

  #add({ place, leftOut }: Choice, zero: Frames, from: Frames, isAsked: boolean): void {
    const card = cardAt(place)
    const last = this.#cues.at(-1)
    const start = Math.round(from)
    const isPlayedOut = last && earlyEnd(last) === undefined && last.shortenedTo === undefined
    const isJoin = isPlayedOut && from === zero && start === Math.round(musicalEnd(last))
    const length = from === zero && !place.standIn ? pickupOf(card) : 0
    const pickup = length ? { scheduledUntil: start - length } : undefined
    const fadesIn = !isJoin || !!card.pickup
    const cue = { card, place, leftOut, zero, from, isAsked, scheduledUntil: start, fadesIn, pickup }
    this.#cues.push(cue)
    this.#extend(cue)
  }

  /** As much as there is still time for. It ends in a cross-fade to the same sound in the cue's own voice. */
  #extendPickup({ card, zero: exact, pickup }: Cue): void {
    if (!pickup) return
    const { buffer, output } = this.#parts
    const zero = Math.round(exact)
    for (let from = Math.max(pickup.scheduledUntil, output.soonest()); from + FADE <= zero;) {
      const slice = buffer.sliceAt(card, from - zero)
      const until = slice && zero + (slice.until < 0 ? Math.min(slice.until, -FADE) : 0)
      if (!slice || !until || until < from + FADE) return
      pickup.voice ??= output.createVoice()
      const clip = { samples: slice.samples, origin: zero - slice.origin, from, until }
      pickup.voice.play({ ...clip, fadesIn: true, fadesOut: true })
      from = pickup.scheduledUntil = until
    }
  }

  #extend(cue: Cue): void {
    this.#extendPickup(cue)
    this.#extendBody(cue)
    const takeover = takeoverOf(this.#parts, cue)
    if (!takeover || !this.#parts.buffer.sliceAt(takeover.card, cue.scheduledUntil - Math.round(cue.zero))) return
    cue.card = takeover.card
    this.#extendBody(cue)
  }

  #extendBody(cue: Cue): void {
    const { buffer, output } = this.#parts
    const zero = Math.round(cue.zero)
    const end = Math.round(ringsUntil(cue))
    while (cue.scheduledUntil < end) {
      const from = cue.scheduledUntil
      const slice = buffer.sliceAt(cue.card, from - zero)
      const until = slice ? Math.min(end, zero + this.#playableUntil(cue, slice)) : from
      if (!slice || until <= from) return
      const clip = { samples: slice.samples, origin: zero - slice.origin, from, until, fadesIn: cue.fadesIn }
      cue.voice ??= output.createVoice()
      cue.voice.play({ ...clip, fadesOut: until < end || cue.shortenedTo !== undefined })
      Object.assign(cue, { scheduledUntil: until, fadesIn: true })
    }
  }

  /** If nothing more has come, the card is held at its last beat, so that a stand-in would keep the pulse. */
  #playableUntil(cue: Cue, { card, until }: Slice): Frames {
    if (until >= lengthOf(cue) || this.#parts.buffer.isFetched(card, until, FADE)) return until
    const beat = Math.round(lastBeat(this.#parts.album, until))
    const ahead = Math.round(cue.zero) + beat - cue.scheduledUntil
    const isWorthIt = until - beat < STOP_ON_BEAT_WITHIN && beat - entryOf(cue).offset >= STOP_ON_BEAT_WITHIN
    return isWorthIt && (ahead === 0 || ahead >= FADE) ? beat : until
  }
}
