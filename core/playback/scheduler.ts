import type { Card, Tempo } from '../album/pressed.ts'
import { cardAt, type Dealer, isSamePlace, type Place } from '../order/dealer.ts'
import type { Library } from '../sound/library.ts'
import type { Stage } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { nextLanding } from './beat.ts'
import { lengthAt, type Point } from './point.ts'
import { type Cue, entryOf, musicalEnd, Timeline } from './timeline.ts'

/** Sound is on the audio clock this far ahead, and needs nothing more from the page. */
const SCHEDULE_AHEAD: Frames = toFrames(10)
const LOAD_AHEAD: Frames = toFrames(20)
/** A seek this near a card's end waits for the card after it, too. */
const NEAR_END: Frames = toFrames(5)
const SHORTEST_SKIPPED: Frames = toFrames(0.25)

export interface Parts {
  tempo: Tempo
  dealer: Dealer
  library: Library
  stage: Stage
}

interface Wish extends Point {
  askedAt: Frames
  /** A seek lands at this frame or, if its sound is late, whole beats after it. A skip lands on the lead's beat. */
  due?: Frames
}

/** Moves the timeline as near to what the listener wants as the loaded sound allows. */
export class Scheduler {
  readonly #parts: Parts
  readonly #timeline: Timeline
  /** Asked for, and not yet on the timeline. There is always a wish or a cue. */
  #wish?: Wish

  constructor(parts: Parts) {
    this.#parts = parts
    this.#timeline = new Timeline(parts.stage)
    this.restAt({ place: parts.dealer.shuffle(), offset: 0 })
  }

  /** The music plays on until this can land. */
  moveTo(point: Point, due?: Frames): void {
    this.#wish = { ...point, due, askedAt: this.#timeline.now() }
  }

  /** Silences the music, to start from here. */
  restAt(point: Point): void {
    this.#timeline.clear()
    this.moveTo(point)
  }

  hold(): void {
    // A move that has not landed yet is where the music resumes.
    const overtaken = this.#timeline.freeze().findLast(cue => cue.isAsked)
    const resumeAt = this.#wish ?? (overtaken && entryOf(overtaken))
    if (resumeAt) this.restAt(resumeAt)
  }

  advance(): void {
    const soonest = this.#parts.stage.soonest()
    this.#timeline.thaw(soonest)
    if (this.#wish && !this.#awaitedBy(this.#wish)) this.#land(this.#wish, soonest)
    this.#scheduleAhead(soonest)
  }

  /** Frees the cards that are behind, and loads those that are near. */
  stock(): void {
    this.#timeline.prune()
    const sounding = this.#timeline.cues.map(cue => cue.place)
    this.#parts.library.keep([...this.#wish ? this.#placesNeededBy(this.#wish) : [], ...sounding, ...this.#placesAhead()].map(cardAt))
  }

  /** What sounds at a frame, or else what will be the first to. */
  heardAt(frame: Frames = this.#timeline.now()): Point {
    const lead = this.#timeline.leadAt(frame)
    return lead ? { place: lead.place, offset: Math.min(frame - lead.zero, lengthAt(lead.place)) } : this.pendingAt(frame)!
  }

  /** The last move that was asked for, if it has not landed by this frame. */
  pendingAt(frame: Frames = this.#timeline.now()): Point | undefined {
    const cue = this.#timeline.cues.findLast(({ isAsked, from }) => isAsked && from > frame)
    return this.#wish ?? (cue && entryOf(cue))
  }

  /** The card whose sound the music is waiting for, if any. */
  awaited(): Card | undefined {
    if (this.#wish) return this.#awaitedBy(this.#wish)
    const last = this.#timeline.cues.at(-1)!
    return musicalEnd(last) <= this.#timeline.now() ? this.#missing([this.#parts.dealer.after(last.place)]) : undefined
  }

  #missing(places: Place[]): Card | undefined {
    return places.map(cardAt).find(card => !this.#parts.library.soundOf(card))
  }

  #awaitedBy(wish: Wish): Card | undefined {
    return this.#missing(this.#placesNeededBy(wish))
  }

  #placesNeededBy({ place, offset }: Wish): Place[] {
    return offset > 0 && lengthAt(place) - offset < NEAR_END ? [place, this.#parts.dealer.after(place)] : [place]
  }

  #land({ place, offset, askedAt, due }: Wish, soonest: Frames): void {
    this.#wish = undefined
    let lead = this.#timeline.leadAt(soonest - 1)
    if (lead && isSamePlace(lead.place, place) && offset === 0 && lead.zero > askedAt) {
      // It has come round by itself.
      lead.isAsked = true
      return
    }
    const between = this.#timeline.cues.find(cue => cue.isAsked && cue.from > soonest - 1)
    if (lead && between && cardAt(lead.place) === cardAt(place) && !isSamePlace(lead.place, place)) {
      // Skipping over the card between would play this one twice running.
      [lead, soonest] = [between, between.from + SHORTEST_SKIPPED]
    }
    this.#timeline.cutTo(place, this.#parts.library.soundOf(cardAt(place))!, offset, lead ? this.#landingIn(lead, soonest, due) : soonest)
  }

  #landingIn(lead: Cue, soonest: Frames, due?: Frames): Frames {
    const landing = nextLanding(this.#parts.tempo, due ?? lead.zero, Math.max(soonest, due ?? 0))
    const handover = lead.cutAt ?? musicalEnd(lead)
    return handover > soonest - 1 ? Math.min(landing, handover) : landing
  }

  #scheduleAhead(soonest: Frames): void {
    const { dealer, library, tempo } = this.#parts
    for (let last = this.#timeline.cues.at(-1); last; last = this.#timeline.cues.at(-1)) {
      const end = musicalEnd(last)
      if (end > soonest + SCHEDULE_AHEAD) return
      const place = dealer.after(last.place)
      const sound = library.soundOf(cardAt(place))
      if (!sound) return
      // A card that comes too late for its join at least comes in on the beat.
      this.#timeline.follow(place, sound, Math.round(end) >= soonest ? end : nextLanding(tempo, last.zero, soonest))
    }
  }

  #placesAhead(): Place[] {
    const last = this.#timeline.cues.at(-1)
    if (!last) return []
    const now = this.#timeline.now()
    const places: Place[] = []
    // The card after the one in play is always loaded, so that a skip finds it ready.
    let isNext = last.isAsked || last.from <= now
    for (let place = last.place, start = musicalEnd(last); isNext || start < now + LOAD_AHEAD; isNext = false) {
      place = this.#parts.dealer.after(place)
      places.push(place)
      start += lengthAt(place)
    }
    return places
  }
}
