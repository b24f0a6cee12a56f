import { NEGLIGIBLE } from '../album/lengths.ts'
import { type Card, cardFinder, pickupOf } from '../album/pressed.ts'
import type { Span } from '../buffer/buffer.ts'
import {
  COMFORTABLE, LAST_MOMENT, SEEK_SLACK, SHORTEST_SKIPPED, STAND_IN_AHEAD, START_COVER, TIMED_AHEAD,
} from '../config.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { type Frames, toFrames } from '../units.ts'
import { type Cue, earlyEnd, entryOf, handover, musicalEnd } from './cue.ts'
import { spansAfter, wantedSpans } from './demand.ts'
import { type Choice, playableFrom } from './fallback.ts'
import { History } from './history.ts'
import { LookAhead } from './look-ahead.ts'
import type { Parts } from './parts.ts'
import { lengthAt, nextLanding, type Point, travel } from './point.ts'
import { fitToNewAlbum } from './remaster.ts'
import type { SleepTimer } from './sleep-timer.ts'
import { Timeline } from './timeline.ts'

/** When a move lands. With neither, it is on the lead's beat. */
export interface Timing {
  /** At this frame or, if its sound is late, whole beats after it */
  due?: Frames
  /**
   * These do not wait for a beat. A step that is late moves on with the music for a while, so that its length stays
   * exact. A timed move always does, and also keeps to `due` where it starts out of silence.
   */
  kind?: 'seek' | 'step' | 'timed'
}

/** A start, a skip or a seek that has not landed yet */
interface Move extends Point, Choice, Timing {
  askedAt: Frames
}

/** True if the card that a skip asked for has since begun by itself, at a join. */
const hasComeRound = (lead: Cue, { place, offset, askedAt }: Move): boolean =>
  isSamePlace(lead.place, place) && offset === 0 && lead.zero > askedAt

/** Moves the timeline as near to what the listener wants as the buffered sound allows. */
export class Scheduler {
  readonly history = new History()
  readonly #parts: Parts
  readonly #timeline: Timeline
  readonly #lookAhead: LookAhead
  /** The last that was asked for. It is over once it has landed, and until then there may be no cue. */
  #move: Move
  #hasLanded = false

  constructor(parts: Parts, sleep: SleepTimer, start: Place) {
    this.#parts = parts
    this.#timeline = new Timeline(parts)
    this.#lookAhead = new LookAhead(parts, this.#timeline, sleep)
    this.#move = { place: start, offset: 0, askedAt: 0 }
  }

  get cues(): readonly Cue[] {
    return this.#timeline.cues
  }

  get isTimed(): boolean {
    return this.#move.kind === 'timed'
  }

  /** The frame that is heard */
  now(): Frames {
    return this.#timeline.now()
  }

  /** The music plays on until this can land. */
  moveTo({ place, offset }: Point, timing?: Timing): void {
    this.#move = { place, offset, ...timing, askedAt: this.#timeline.now() }
    this.#hasLanded = false
  }

  /** Silences the music, to start from here. */
  restAt(point: Point): void {
    this.noteHeard()
    this.#timeline.clear()
    this.moveTo(point)
  }

  pause(): void {
    // A move that has not landed yet is where the music resumes.
    const overtaken = this.#timeline.pause().findLast(cue => cue.isAsked)
    const resumeAt = this.#pending ?? (overtaken && entryOf(overtaken))
    if (resumeAt) this.restAt(resumeAt)
  }

  /** The order has changed around the cards. */
  relocate(find: (place: Place) => Place): void {
    this.#timeline.relocate(find)
    if (this.#pending) this.#move.place = find(this.#move.place)
  }

  /** Call it once the parts have the new album, and the dealer still has the old cards. */
  changeAlbum(): void {
    const { album, dealer, output } = this.#parts
    const successorOf = cardFinder(album.cards)
    const soonest = output.soonest()
    const gone = this.#timeline.cues.find(({ place, from, isAsked }) =>
      !isAsked && Math.round(from) >= soonest && !successorOf(cardAt(place)))
    if (gone && !this.pendingAt()) this.#timeline.cancelFrom(gone.from)

    const find = dealer.changeDeck(album.cards, this.#timeline.cues.map(({ place }) => place))
    this.history.changeDeck(album.cards)
    this.#timeline.relocate(find)
    this.#timeline.relabel(successorOf)
    for (const cue of this.#timeline.cues) fitToNewAlbum(this.#parts, cue)

    const place = find(this.#move.place)
    const isSameCard = cardAt(place) === successorOf(cardAt(this.#move.place))
    const offset = isSameCard && this.#move.offset < lengthAt(place) ? this.#move.offset : 0
    this.#move = { ...this.#move, place, offset, leftOut: undefined }
  }

  /** Adds the cards that have begun to the history. */
  noteHeard(): void {
    const now = this.#timeline.now()
    for (const cue of this.#timeline.cues) {
      if (cue.hasBeenHeard || cue.from > now) continue
      cue.hasBeenHeard = true
      this.history.add(cue.place)
    }
  }

  /** Puts on the clock all that can go there now. */
  advance(): void {
    const soonest = this.#parts.output.soonest()
    this.#timeline.resume(soonest)
    this.#timeline.extend(soonest)
    this.#recoverFromUnderrun(soonest)
    this.#passBrokenCards()
    // Before a move lands, which would leave a stand-in that is no longer needed in front of it
    this.#lookAhead.dropOutdated(soonest)
    const move = this.#pending && !this.awaited() && this.#caughtUp(soonest)
    if (move) this.#land(move, soonest)
    this.#lookAhead.fill(soonest)
  }

  wantedSpans(isPlaying: boolean): Span[] {
    this.#timeline.prune()
    const spare = isPlaying && this.lead() ? this.#lookAhead.standIns()[0] : undefined
    const outlook = { isPlaying, target: this.#pending, leadIn: this.#leadIn, spare }
    return wantedSpans(this.#parts, this.#timeline, outlook)
  }

  /** How long nothing needs watching: until another card is heard, or until the sound is near to running out. */
  calmFor(): Frames {
    const { cues } = this.#timeline
    const now = this.#timeline.now()
    const last = cues.at(-1)
    if (this.#pending || !last) return this.isTimed ? this.#move.due! - TIMED_AHEAD - now : 0
    return Math.min(cues.find(({ from }) => from > now)?.from ?? Infinity, handover(last) - STAND_IN_AHEAD) - now
  }

  /** The cue that sounds now */
  lead(): Cue | undefined {
    return this.#timeline.leadAt(this.#timeline.now())
  }

  /** The last cue, once it has played to its end with nothing to follow. */
  ended(): Cue | undefined {
    const last = this.#timeline.cues.at(-1)
    return last && musicalEnd(last) <= this.#timeline.now() ? last : undefined
  }

  /** What sounds at a frame, or else what will be the first to. */
  heardAt(frame: Frames = this.#timeline.now()): Point {
    const lead = this.#timeline.leadAt(frame)
    if (!lead) return this.pendingAt(frame) ?? this.#move
    return { place: lead.place, offset: Math.min(frame, handover(lead)) - lead.zero }
  }

  /** The last move that was asked for, if it has not landed by this frame. */
  pendingAt(frame: Frames = this.#timeline.now()): Point | undefined {
    const cue = this.#timeline.cues.findLast(({ isAsked, from }) => isAsked && from > frame)
    return this.#pending ?? (cue && entryOf(cue))
  }

  /** The card that a move is waiting for, if any. */
  awaited(): Card | undefined {
    if (!this.#pending) return undefined
    const { buffer } = this.#parts
    const { place, offset, askedAt } = this.#move
    if (!buffer.canStart(cardAt(place), offset - this.#leadIn)) return cardAt(place)
    if (this.lead() && this.#timeline.now() > askedAt + START_COVER) return undefined
    // For one that has failed, a stand-in will do.
    return spansAfter(this.#parts, place, lengthAt(place) - offset + this.#leadIn, START_COVER)
      .find(({ card, from }) => !buffer.canStart(card, from) && !buffer.failureOf(card))?.card
  }

  get #pending(): Move | undefined {
    return this.#hasLanded ? undefined : this.#move
  }

  /** A card that starts out of silence plays all of its pickup first. */
  get #leadIn(): Frames {
    const { place, offset } = this.#move
    const isOutOfSilence = !this.#timeline.leadAt(Math.max(this.#timeline.now(), this.#parts.output.soonest() - 1))
    return offset === 0 && isOutOfSilence ? pickupOf(cardAt(place)) : 0
  }

  /** A card whose sound has run out comes back where it stopped, once there is more of it. */
  #recoverFromUnderrun(soonest: Frames): void {
    for (const cue of this.#timeline.cues) {
      if (cue.cutAt !== undefined || (earlyEnd(cue) ?? Infinity) >= soonest) continue
      cue.cutAt = cue.scheduledUntil
      if (cue.place.standIn || this.pendingAt(soonest)) continue
      const stoppedAt = { place: cue.place, offset: cue.cutAt - cue.zero }
      // A new master may have ended by then.
      this.moveTo(travel(stoppedAt, 0, this.#parts.dealer), { due: cue.cutAt })
    }
  }

  #passBrokenCards(): void {
    // No other card would be in time.
    if (!this.#pending || this.isTimed) return
    const lead = this.lead()
    const choice = playableFrom(this.#parts, this.#move.place, lead && cardAt(lead.place))
    if (choice.leftOut) this.#move = { ...choice, offset: 0, askedAt: this.#move.askedAt }
  }

  /** The move as it would land now. Undefined if its sound is not that far yet. */
  #caughtUp(soonest: Frames): Move | undefined {
    const { kind, due = Infinity, askedAt } = this.#move
    if (this.isTimed && due > soonest + TIMED_AHEAD) return undefined
    // On a slow link, a place that kept moving might never be reached.
    if (!kind || due >= soonest || (kind === 'step' && soonest > askedAt + START_COVER)) return this.#move
    const point = travel(this.#move, kind === 'seek' ? 0 : soonest - due, this.#parts.dealer)
    const { buffer } = this.#parts
    // Its lateness has used up some of what was fetched to start on.
    const isFetched = !this.isTimed || buffer.isFetched(cardAt(point.place), point.offset, COMFORTABLE)
    const canStart = isFetched && buffer.canStart(cardAt(point.place), point.offset)
    return canStart ? { ...this.#move, ...point, due: soonest } : undefined
  }

  #land(move: Move, soonest: Frames): void {
    const lead = this.#timeline.leadAt(soonest - 1)
    if (!lead) return this.#startFromSilence(move, soonest)
    if (this.isTimed) return this.#cutTo(move, move.due!)
    if (hasComeRound(lead, move)) {
      lead.isAsked = true
      this.#hasLanded = true
      return
    }
    const between = this.#cueThatParts(lead, move.place, soonest)
    const at = between
      ? this.#frameToLeave(between, move, between.from + SHORTEST_SKIPPED, soonest)
      : this.#frameToLeave(lead, move, soonest, soonest)
    if (at !== undefined) this.#cutTo(move, at)
  }

  #startFromSilence(move: Move, soonest: Frames): void {
    const leadIn = this.#leadIn ? this.#leadIn + SEEK_SLACK : 0
    // A pickup that has begun alone gives way.
    this.#timeline.cancelFrom(soonest)
    this.#cutTo(move, this.isTimed ? move.due! : soonest + leadIn)
  }

  /** An earlier skip's card that must be heard for a moment, or the lead's card would play twice running. */
  #cueThatParts(lead: Cue, target: Place, soonest: Frames): Cue | undefined {
    const isRepeat = cardAt(lead.place) === cardAt(target) && !isSamePlace(lead.place, target)
    return isRepeat ? this.#timeline.cues.find(cue => cue.isAsked && cue.from > soonest - 1) : undefined
  }

  /** On the cue's beat, or where it ends if that is sooner. Undefined while it is too early to tell which. */
  #frameToLeave(cue: Cue, { due }: Move, earliest: Frames, soonest: Frames): Frames | undefined {
    const onGrid = nextLanding(this.#parts.album, due ?? cue.zero, Math.max(earliest, due ?? 0))
    // A card's last frame may lie a rounding after its last beat.
    const isAtEnd = onGrid <= musicalEnd(cue) && musicalEnd(cue) - onGrid <= toFrames(NEGLIGIBLE)
    const beat = isAtEnd ? musicalEnd(cue) : onGrid
    const end = handover(cue)
    const endsBeforeBeat = end > soonest - 1 && end < beat
    if (!endsBeforeBeat) return beat
    // Its next slice may yet come, and carry it to the beat.
    const awaitsSound = cue.cutAt === undefined && earlyEnd(cue) !== undefined
    return awaitsSound && end > soonest + LAST_MOMENT ? undefined : end
  }

  #cutTo({ place, leftOut, offset }: Move, at: Frames): void {
    this.#hasLanded = true
    this.#timeline.cutTo({ place, leftOut }, offset, at)
  }
}
