// Keeps the player at the place that a listening party has reached. It only gives the player commands.
import { pickupOf } from '../album/pressed.ts'
import { cardAt, type Deal } from '../order/dealer.ts'
import { startTimes } from '../order/running-order.ts'
import type { Player } from '../playback/player.ts'
import type { Point } from '../playback/point.ts'
import { type Frames, type Seconds, toFrames } from '../units.ts'
import { findCorrection } from './drift.ts'
import type { HostClock } from './host-clock.ts'

export type Clock = Pick<HostClock, 'offset' | 'isKnown' | 'isSettled' | 'now' | 'keepFresh'>

/** The audio clock moves in blocks, so it is compared with the page's many times, and the median is taken. */
const READINGS = { least: 10, most: 25 }
/** An entry is aimed this far ahead. */
const ENTRY_LEAD: Frames = toFrames(0.3)
/** After this, the party has moved on past the sound that an entry is waiting for. */
const ENTRY_PATIENCE: Frames = toFrames(5)
/** Before the start, it is aimed anew if the clocks have parted by this much. */
const AIM_TOLERANCE: Frames = toFrames(0.004)
/** More than this, as after a change of headphones, would take minutes to make up unheard. */
const LONGEST_LAG: Frames = toFrames(0.25)
/** Between corrections, so that the tempo does not seem to change */
const CORRECTION_REST: Frames = toFrames(1.5)

const medianOf = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Before the start, it is the first downbeat. */
export function pointAt(deal: Deal, elapsed: Frames): Point {
  const starts = startTimes(deal).slice(0, -1).map(toFrames)
  const index = Math.max(0, starts.findLastIndex(start => start <= elapsed))
  return { place: { deal, index }, offset: Math.max(0, elapsed - starts[index]!) }
}

/** One lasts from a Join until the listener is out. The party's order must be on the table. */
export class TimeKeeper {
  readonly #player: Player
  readonly #clock: Clock
  readonly #start: Seconds
  readonly #report: (isInStep: boolean) => void
  /** Each is the frame that was heard, less the page's own time. */
  #readings: Frames[] = []
  /** The last command: when it was to be heard, and at which frame it took the party to have begun */
  #aim?: { due: Frames, zero: Frames }

  /**
   * @param start The Unix time of the first downbeat
   * @param report Is told, before any command, whether the listener hears what the party has reached.
   */
  constructor(player: Player, clock: Clock, start: Seconds, report: (isInStep: boolean) => void) {
    this.#player = player
    this.#clock = clock
    this.#start = start
    this.#report = report
  }

  /** The player has been told when to come in. */
  get hasAimed(): boolean {
    return !!this.#aim
  }

  /** Call it a few times a second. */
  keepTime(): void {
    const zero = this.#findZero()
    if (zero === undefined) return
    const { deal } = this.#player.snapshot.front
    const onClock = this.#player.onClock()
    const { now, lead } = onClock
    // A card may play on from an earlier release's sound, which those who come now do not get.
    const isPartysSound = lead && lead.card === cardAt(lead.place)
    const lag = isPartysSound ? lead.zero - toFrames(startTimes(deal)[lead.place.index]!) - zero : Infinity
    const isInStep = !!lead && Math.abs(lag) <= LONGEST_LAG
    this.#report(isInStep)
    if (!isInStep) return this.#aimIfDue(deal, zero, now)
    const correction = now > this.#aim!.due + CORRECTION_REST && findCorrection(onClock, lead, lag)
    if (!correction) return
    this.#aim = { due: correction.due, zero }
    this.#player.playAt(correction.point, correction.due)
  }

  /** The frame at which the party began, or will. Undefined until both clocks are known well enough. */
  #findZero(): Frames | undefined {
    const reading = this.#player.onClock().now - toFrames(performance.now() / 1000)
    this.#readings = this.#player.snapshot.isBlocked ? [] : [...this.#readings, reading].slice(-READINGS.most)
    this.#clock.keepFresh()
    const startOnPage = toFrames(this.#start - this.#clock.offset / 1000)
    const isKnown = this.#clock.isSettled && this.#readings.length >= READINGS.least
    return isKnown ? medianOf(this.#readings) + startOnPage : undefined
  }

  #aimIfDue(deal: Deal, zero: Frames, now: Frames): void {
    const aim = this.#aim
    const isStillSilent = now + ENTRY_LEAD + pickupOf(deal.cards[0]!) < zero
    const isOff = aim && isStillSilent && Math.abs(aim.zero - zero) > AIM_TOLERANCE
    const isFarOff = aim && Math.abs(aim.zero - zero) > LONGEST_LAG
    if (aim && !isOff && !isFarOff && now < aim.due + ENTRY_PATIENCE) return
    const due = Math.round(Math.max(zero, now + ENTRY_LEAD))
    const point = pointAt(deal, due > zero + 1 ? Math.round(due - zero) : 0)
    this.#aim = { due, zero }
    // A clock that was wrong may have started the music already.
    if (isStillSilent) this.#player.waitAt(point)
    this.#player.playAt(point, due)
  }
}
