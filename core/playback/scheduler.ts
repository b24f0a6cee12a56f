import type { Card } from '../album/pressed.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { FADE } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { nextLanding } from './beat.ts'
import { type Cue, entryOf, handover, musicalEnd } from './cue.ts'
import { LookAhead, type Parts } from './look-ahead.ts'
import { dryPoint, lengthAt, type Point } from './point.ts'
import type { SleepTimer } from './sleep.ts'
import { restock } from './stock.ts'
import { type Choice, playableAfter, playableFrom } from './succession.ts'
import { Timeline } from './timeline.ts'

/** A seek this near a card's end waits for the card after it, too. */
const NEAR_END: Frames = toFrames(5)
const SHORTEST_SKIPPED: Frames = toFrames(0.25)
/** An opening must last at least until a longer one can take over. */
const SHORTEST_OPENING: Frames = toFrames(1)

interface Wish extends Point, Choice {
  askedAt: Frames
  /** A seek lands at this frame or, if its sound is late, whole beats after it. A skip lands on the lead's beat. */
  due?: Frames
}

/** Moves the timeline as near to what the listener wants as the loaded sound allows. */
export class Scheduler {
  readonly #parts: Parts
  readonly #timeline: Timeline
  readonly #lookAhead: LookAhead
  /** Asked for, and not yet on the timeline. There is always a wish or a cue. */
  #wish?: Wish

  constructor(parts: Parts, sleep: SleepTimer, start: Place) {
    this.#parts = parts
    this.#timeline = new Timeline(parts.stage, parts.tempo)
    this.#lookAhead = new LookAhead(parts, this.#timeline, sleep)
    this.restAt({ place: start, offset: 0 })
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

  /** The order has changed around the cards. */
  relocate(find: (place: Place) => Place): void {
    this.#timeline.relocate(find)
    if (this.#wish) this.#wish.place = find(this.#wish.place)
  }

  advance(): void {
    const soonest = this.#parts.stage.soonest()
    this.#refillOpenings(soonest)
    this.#timeline.thaw(soonest)
    this.#noteDrought(soonest)
    this.#passBrokenCards()
    if (this.#wish && !this.#awaitedBy(this.#wish)) this.#land(this.#wish, soonest)
    this.#lookAhead.fill(soonest)
  }

  /** Frees the cards that are behind, and loads those that are near. */
  stock(): void {
    this.#timeline.prune()
    restock(this.#parts, this.#timeline, this.#wish && { place: this.#wish.place, cards: this.#cardsNeededBy(this.#wish) })
  }

  /** The cue that sounds now */
  lead(): Cue | undefined {
    return this.#timeline.leadAt(this.#timeline.now())
  }

  /** True once the last cue has played to its end, with nothing to follow. */
  hasEnded(): boolean {
    const last = this.#timeline.cues.at(-1)
    return !!last && musicalEnd(last) <= this.#timeline.now()
  }

  /** What sounds at a frame, or else what will be the first to. */
  heardAt(frame: Frames = this.#timeline.now()): Point {
    const lead = this.#timeline.leadAt(frame)
    return lead ? { place: lead.place, offset: Math.min(frame, handover(lead)) - lead.zero } : this.pendingAt(frame)!
  }

  /** The last move that was asked for, if it has not landed by this frame. */
  pendingAt(frame: Frames = this.#timeline.now()): Point | undefined {
    const cue = this.#timeline.cues.findLast(({ isAsked, from }) => isAsked && from > frame)
    return this.#wish ?? (cue && entryOf(cue))
  }

  /** The card that a move is waiting for, if any. */
  awaited(): Card | undefined {
    return this.#wish && this.#awaitedBy(this.#wish)
  }

  #awaitedBy(wish: Wish): Card | undefined {
    const { library, tempo } = this.#parts
    const [card, ...after] = this.#cardsNeededBy(wish)
    const sound = library.soundOf(card!)
    if (!sound || (dryPoint(tempo, wish.place, sound) ?? Infinity) < wish.offset + SHORTEST_OPENING) return card
    // If it has failed, a stand-in will do.
    return after.find(next => !library.isWhole(next) && !library.faultOf(next))
  }

  #cardsNeededBy({ place, offset }: Wish): Card[] {
    const isNearEnd = offset > 0 && lengthAt(place) - offset < NEAR_END
    return (isNearEnd ? [place, playableAfter(this.#parts, place).place] : [place]).map(cardAt)
  }

  #refillOpenings(soonest: Frames): void {
    for (const cue of this.#timeline.cues) {
      const sound = this.#parts.library.soundOf(cardAt(cue.place))
      if (sound && cue.cutAt === undefined && (sound.ready ?? Infinity) > (cue.sound.ready ?? Infinity)) this.#timeline.refill(cue, sound, soonest)
    }
  }

  /** A card whose opening has run out comes back where it stopped, once there is more of it. */
  #noteDrought(soonest: Frames): void {
    const dry = this.#timeline.cues.find(cue => cue.runsDry !== undefined && cue.cutAt === undefined && handover(cue) < soonest + FADE)
    if (!dry) return
    dry.cutAt = handover(dry)
    if (!this.pendingAt(soonest)) this.moveTo({ place: dry.place, offset: dry.runsDry! }, dry.cutAt)
  }

  #passBrokenCards(): void {
    if (!this.#wish) return
    const lead = this.lead()
    const choice = playableFrom(this.#parts, this.#wish.place, lead && cardAt(lead.place))
    if (choice.leftOut) this.#wish = { ...choice, offset: 0, askedAt: this.#wish.askedAt }
  }

  #land({ place, leftOut, offset, askedAt, due }: Wish, soonest: Frames): void {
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
    this.#timeline.cutTo({ place, leftOut }, this.#parts.library.soundOf(cardAt(place))!, offset, lead ? this.#landingIn(lead, soonest, due) : soonest)
  }

  #landingIn(lead: Cue, soonest: Frames, due?: Frames): Frames {
    const landing = nextLanding(this.#parts.tempo, due ?? lead.zero, Math.max(soonest, due ?? 0))
    return handover(lead) > soonest - 1 ? Math.min(landing, handover(lead)) : landing
  }
}
