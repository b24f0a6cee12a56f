import { type Card, pickupOf } from '../album/pressed.ts'
import type { Span } from '../buffer/buffer.ts'
import { LAST_MOMENT, SEEK_SLACK, SHORTEST_SKIPPED, STAND_IN_AHEAD, START_COVER } from '../config.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import type { Frames } from '../units.ts'
import { spansAfter, wantedSpans } from './demand.ts'
import { type Choice, playableFrom } from './fallback.ts'
import { LookAhead } from './look-ahead.ts'
import { lengthAt, nextLanding, type Point, travel } from './point.ts'
import type { SleepTimer } from './sleep-timer.ts'
import { type Cue, earlyEnd, entryOf, handover, musicalEnd, type Parts, Timeline } from './timeline.ts'

/** When a move lands. With neither, it is on the lead's beat. */
export interface Timing {
  /** At this frame or, if its sound is late, whole beats after it */
  due?: Frames
  /** These do not wait for a beat. A step that is late moves on with the music, so that its length stays exact. */
  kind?: 'seek' | 'step'
}

/** A start, a skip or a seek that has not landed yet */
interface Move extends Point, Choice, Timing {
  askedAt: Frames
}

/** Moves the timeline as near to what the listener wants as the buffered sound allows. */
export class Scheduler {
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

  /** The music plays on until this can land. */
  moveTo({ place, offset }: Point, timing?: Timing): void {
    this.#move = { place, offset, ...timing, askedAt: this.#timeline.now() }
    this.#hasLanded = false
  }

  /** Silences the music, to start from here. */
  restAt(point: Point): void {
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

  /** Puts on the clock all that can go there now. */
  advance(): void {
    const soonest = this.#parts.output.soonest()
    this.#timeline.resume(soonest)
    this.#timeline.extend(soonest)
    this.#recoverFromUnderrun(soonest)
    this.#passBrokenCards()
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
    const [now, last] = [this.#timeline.now(), cues.at(-1)]
    if (this.#pending || !last) return 0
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
      this.moveTo({ place: cue.place, offset: cue.cutAt - cue.zero }, { due: cue.cutAt })
    }
  }

  #passBrokenCards(): void {
    if (!this.#pending) return
    const lead = this.lead()
    const choice = playableFrom(this.#parts, this.#move.place, lead && cardAt(lead.place))
    if (choice.leftOut) this.#move = { ...choice, offset: 0, askedAt: this.#move.askedAt }
  }

  /** The move as it would land now. Undefined if its sound is not that far yet. */
  #caughtUp(soonest: Frames): Move | undefined {
    const { kind, due = Infinity, askedAt } = this.#move
    // On a slow link, a place that kept moving might never be reached.
    if (!kind || due >= soonest || (kind === 'step' && soonest > askedAt + START_COVER)) return this.#move
    const point = travel(this.#move, kind === 'step' ? soonest - due : 0, this.#parts.dealer)
    const canStart = this.#parts.buffer.canStart(cardAt(point.place), point.offset)
    return canStart ? { ...this.#move, ...point, due: soonest } : undefined
  }

  #land({ place, leftOut, offset, askedAt, due }: Move, soonest: Frames): void {
    let lead = this.#timeline.leadAt(soonest - 1)
    if (lead && isSamePlace(lead.place, place) && offset === 0 && lead.zero > askedAt) {
      // It has come round by itself.
      lead.isAsked = this.#hasLanded = true
      return
    }
    const between = this.#timeline.cues.find(cue => cue.isAsked && cue.from > soonest - 1)
    let earliest = soonest
    if (lead && between && cardAt(lead.place) === cardAt(place) && !isSamePlace(lead.place, place)) {
      // Skipping over the card between would play this one twice running.
      [lead, earliest] = [between, between.from + SHORTEST_SKIPPED]
    }
    const leadIn = this.#leadIn && this.#leadIn + SEEK_SLACK
    // A pickup that has begun alone gives way.
    if (!lead) this.#timeline.cancelFrom(soonest)
    const { tempo } = this.#parts
    const beat = lead ? nextLanding(tempo, due ?? lead.zero, Math.max(earliest, due ?? 0)) : soonest + leadIn
    const at = lead && handover(lead) > soonest - 1 ? Math.min(beat, handover(lead)) : beat
    // The lead's next slice may yet come, and carry it to the beat.
    const mayReachBeat = lead && at < beat && lead.cutAt === undefined && earlyEnd(lead) !== undefined
    if (mayReachBeat && at > soonest + LAST_MOMENT) return
    this.#hasLanded = true
    this.#timeline.cutTo({ place, leftOut }, offset, at)
  }
}
