// Keeps the player at the place that a listening party has reached. It only gives the player commands.
import { type Card, pickupOf } from '../album/pressed.ts'
import { decodeOrder } from '../order/code.ts'
import type { Deal } from '../order/dealer.ts'
import { startTimes } from '../order/running-order.ts'
import type { Player } from '../playback/player.ts'
import type { Point } from '../playback/point.ts'
import type { Snapshot } from '../playback/snapshot.ts'
import { type Frames, type Milliseconds, type Seconds, toFrames } from '../units.ts'
import { findCorrection } from './drift.ts'
import type { HostClock } from './host-clock.ts'
import type { Invitation } from './link.ts'

export interface PartyState {
  /** It is `unknown` until the host has told the time. */
  phase: 'unknown' | 'invited' | 'joining' | 'together' | 'left' | 'over'
  /** Why it was left */
  cause?: 'pause' | 'move' | 'outage'
}

type Clock = Pick<HostClock, 'offset' | 'isKnown' | 'isSettled' | 'now' | 'keepFresh'>

const TICK: Milliseconds = 500
/** The audio clock moves in blocks, so it is compared with the page's many times, and the median is taken. */
const READINGS = { least: 10, most: 25, firstTick: 37 as Milliseconds }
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
function pointAt(deal: Deal, elapsed: Frames): Point {
  const starts = startTimes(deal).slice(0, -1).map(toFrames)
  const index = Math.max(0, starts.findLastIndex(start => start <= elapsed))
  return { place: { deal, index }, offset: Math.max(0, elapsed - starts[index]!) }
}

function causeOfLeaving(now: Snapshot, before: Snapshot, isTogether: boolean): PartyState['cause'] {
  const { deal } = now.front
  const isRearranged = deal !== before.front.deal && deal.id === before.front.deal.id && now.album === before.album
  if (now.status !== 'playing') return 'pause'
  if (now.moves !== before.moves || isRearranged) return 'move'
  return now.heard.standIn || now.trouble?.isLeftOut || (isTogether && now.isLoading) ? 'outage' : undefined
}

export class Party {
  readonly #player: Player
  readonly #clock: Clock
  readonly #invitation: Invitation
  readonly #onChange: (state: PartyState) => void
  readonly #unsubscribe: () => void
  #state: PartyState = { phase: 'unknown' }
  #timer?: ReturnType<typeof setTimeout>
  /** Only while the listener is in the party */
  #deal?: Deal
  /** Each is the frame that was heard, less the page's own time. */
  #readings: Frames[] = []
  /** The last command: when it was to be heard, and at which frame it took the party to have begun */
  #aim?: { due: Frames, zero: Frames }
  #decoded?: { deck: readonly Card[], cards: Card[] }

  constructor(player: Player, clock: Clock, invitation: Invitation, onChange: (state: PartyState) => void) {
    this.#player = player
    this.#clock = clock
    this.#invitation = invitation
    this.#onChange = onChange
    let before = player.snapshot
    this.#unsubscribe = player.subscribe((now) => {
      const cause = this.#deal && causeOfLeaving(now, before, this.#state.phase === 'together')
      before = now
      if (cause) this.#enter({ phase: 'left', cause })
    })
    this.#tick()
  }

  /** In the album as it now is */
  get cards(): Card[] {
    const deck = this.#player.snapshot.album.cards
    if (this.#decoded?.deck !== deck) this.#decoded = { deck, cards: decodeOrder(this.#invitation.code, deck) ?? [] }
    return this.#decoded.cards
  }

  /** It is below zero before the start. */
  elapsed(): Seconds {
    return this.#clock.now() / 1000 - this.#invitation.start
  }

  /** Call it from a user's gesture, with the party's order on the table and the music at rest. */
  join(): void {
    const { deal } = this.#player.snapshot.front
    // This starts the audio clock and fetches the sound. The moment is known only once that clock runs.
    this.#player.playAt(pointAt(deal, toFrames(this.elapsed())), Infinity)
    this.#deal = deal
    this.#readings = []
    this.#aim = undefined
    this.#enter({ phase: 'joining' })
    this.#tick()
  }

  dispose(): void {
    clearTimeout(this.#timer)
    this.#unsubscribe()
  }

  #enter(state: PartyState): void {
    if (state.phase === 'left' || state.phase === 'over') this.#deal = undefined
    if (state.phase === this.#state.phase) return
    this.#state = state
    this.#onChange(state)
  }

  #tick(): void {
    clearTimeout(this.#timer)
    const { front: { deal }, isWaiting } = this.#player.snapshot
    const isPastLastCard = this.#deal && deal.id !== this.#deal.id
    const isTimeUp = this.elapsed() >= startTimes({ cards: this.cards }).at(-1)! && this.#clock.isKnown
    if (isPastLastCard || isTimeUp) {
      const isHeldBack = this.#deal && isWaiting
      this.#enter({ phase: 'over' })
      if (isHeldBack) this.#player.skipTo({ deal, index: 0 })
      return
    }
    if (this.#state.phase === 'unknown' && this.#clock.isKnown) this.#enter({ phase: 'invited' })
    if (this.#deal) this.#keepTime(deal)
    const isWarmingUp = this.#state.phase === 'unknown' || (this.#deal && !this.#aim)
    this.#timer = setTimeout(() => this.#tick(), isWarmingUp ? READINGS.firstTick : TICK)
  }

  /** The frame at which the party began, or will. Undefined until both clocks are known well enough. */
  #findZero(): Frames | undefined {
    const reading = this.#player.onClock().now - toFrames(performance.now() / 1000)
    this.#readings = this.#player.snapshot.isBlocked ? [] : [...this.#readings, reading].slice(-READINGS.most)
    this.#clock.keepFresh()
    const startOnPage = toFrames(this.#invitation.start - this.#clock.offset / 1000)
    const isKnown = this.#clock.isSettled && this.#readings.length >= READINGS.least
    return isKnown ? medianOf(this.#readings) + startOnPage : undefined
  }

  #keepTime(deal: Deal): void {
    const zero = this.#findZero()
    if (zero === undefined) return
    const onClock = this.#player.onClock()
    const { now, lead } = onClock
    const lag = lead ? lead.zero - toFrames(startTimes(deal)[lead.place.index]!) - zero : Infinity
    if (!lead || Math.abs(lag) > LONGEST_LAG) return this.#aimIfDue(deal, zero, now)
    this.#enter({ phase: 'together' })
    const correction = now > this.#aim!.due + CORRECTION_REST && findCorrection(onClock, lead, lag)
    if (!correction) return
    this.#aim = { due: correction.due, zero }
    this.#player.playAt(correction.point, correction.due)
  }

  #aimIfDue(deal: Deal, zero: Frames, now: Frames): void {
    const aim = this.#aim
    const isStillSilent = now + ENTRY_LEAD + pickupOf(deal.cards[0]!) < zero
    const isOff = aim && isStillSilent && Math.abs(aim.zero - zero) > AIM_TOLERANCE
    const isFarOff = aim && Math.abs(aim.zero - zero) > LONGEST_LAG
    if (aim && !isOff && !isFarOff && now < aim.due + ENTRY_PATIENCE) return
    const due = Math.round(Math.max(zero, now + ENTRY_LEAD))
    this.#aim = { due, zero }
    this.#enter({ phase: 'joining' })
    this.#player.playAt(pointAt(deal, due > zero + 1 ? Math.round(due - zero) : 0), due)
  }
}
