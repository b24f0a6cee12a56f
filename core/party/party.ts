// Moves the attendance from state to state, by the host's clock, the host's release and what the player does.
import type { Card } from '../album/pressed.ts'
import { startsWithCards } from '../order/visit.ts'
import type { Player } from '../playback/player.ts'
import type { Snapshot } from '../playback/snapshot.ts'
import { type Milliseconds, type Seconds, toFrames } from '../units.ts'
import { type Attendance, type Bar, type Drop, isInParty, isPartyOpen } from './attendance.ts'
import { type Invitation, type Programme, programmeOf, readInvitation } from './link.ts'
import { NewestRelease } from './newest.ts'
import { type Clock, pointAt, TimeKeeper } from './time-keeper.ts'

export interface PartyParts {
  player: Player
  clock: Clock
  attendance: Attendance
  /** Gives the player the host's newest album. False if the host could not be asked. */
  lookForRelease: () => Promise<boolean>
  /** Puts these cards on the table, and keeps the listener's own order. */
  deal: (cards: readonly Card[]) => void
}

/** It is quick while the clocks are being read for the first time. */
const TICK: { quick: Milliseconds, usual: Milliseconds } = { quick: 37, usual: 500 }

function dropIn(now: Snapshot, before: Snapshot, isTogether: boolean): Drop | undefined {
  const { deal } = now.front
  const isRearranged = deal !== before.front.deal && deal.id === before.front.deal.id
  if (now.status !== 'playing') return 'pause'
  if (now.moves !== before.moves || isRearranged) return 'move'
  return now.heard.standIn || now.trouble?.isLeftOut || (isTogether && now.isLoading) ? 'outage' : undefined
}

/** A page needs one. It takes up each party that its attendance is invited to. */
export class Party {
  readonly #parts: PartyParts
  readonly #release: NewestRelease
  readonly #unsubscribers: (() => void)[]
  #timer?: ReturnType<typeof setTimeout>
  #invitation?: Invitation
  #known?: { deck: readonly Card[], programme: Programme }
  /** Only while the listener is in the party */
  #seat?: { dealId: number, keeper: TimeKeeper }

  constructor(parts: PartyParts) {
    this.#parts = parts
    this.#release = new NewestRelease(parts.lookForRelease, () => this.#tick())
    let before = parts.player.snapshot
    this.#unsubscribers = [
      parts.attendance.subscribe(() => this.#followAttendance()),
      parts.player.subscribe((now) => {
        const last = before
        before = now
        this.#followPlayer(now, last)
      }),
    ]
    this.#followAttendance()
  }

  /** Call it from a user's gesture. It does nothing for one who is in already, or who cannot join. */
  join(): void {
    const { phase } = this.#parts.attendance.state
    if (phase !== 'checking' && phase !== 'invited' && phase !== 'dropped') return
    this.#release.lookIfDue()
    this.#takeSeat()
    this.#tick()
  }

  /** For one who is barred: asks the host once more. */
  checkAgain(): void {
    if (this.#parts.attendance.state.phase === 'barred') this.#parts.attendance.enter({ phase: 'checking' })
  }

  dispose(): void {
    clearTimeout(this.#timer)
    for (const unsubscribe of this.#unsubscribers) unsubscribe()
  }

  get #start(): Seconds {
    return this.#invitation!.start
  }

  /** It is below zero before the start. */
  get #elapsed(): Seconds {
    return this.#parts.clock.now() / 1000 - this.#start
  }

  /** In the album as it now is */
  get #programme(): Programme {
    const deck = this.#parts.player.snapshot.album.cards
    if (this.#known?.deck !== deck) this.#known = { deck, programme: programmeOf(this.#invitation!, deck) }
    return this.#known.programme
  }

  #followAttendance(): void {
    const { state } = this.#parts.attendance
    if (!isInParty(state)) this.#giveUpSeat()
    if (state.phase === 'checking') this.#check(state.fragment)
  }

  #followPlayer(now: Snapshot, before: Snapshot): void {
    const { attendance } = this.#parts
    if (now.album !== before.album) {
      this.#release.noteAnswer()
      return this.#tick()
    }
    const cause = this.#seat && dropIn(now, before, attendance.state.phase === 'together')
    if (cause) return attendance.enter({ phase: 'dropped', cause })
    const goesOnAlone = attendance.state.phase === 'dropped' && now.status === 'playing' && before.status !== 'playing'
    if (goesOnAlone) attendance.enter({ phase: 'dropped', cause: 'move' })
  }

  #check(fragment: string): void {
    const invitation = readInvitation(fragment)
    if (!invitation) return this.#parts.attendance.enter({ phase: 'lapsed', cause: 'time-damaged' })
    this.#invitation = invitation
    this.#known = undefined
    this.#release.lookAfresh()
  }

  #takeSeat(): void {
    const { player, clock, deal } = this.#parts
    this.#seat = undefined
    deal(this.#programme.cards)
    const dealt = player.snapshot.front.deal
    // The moment to come in is known only once the audio clock runs.
    player.waitAt(pointAt(dealt, toFrames(this.#elapsed)))
    const keeper = new TimeKeeper(player, clock, this.#start, isInStep => this.#noteStep(isInStep))
    this.#seat = { dealId: dealt.id, keeper }
    this.#noteStep(false)
  }

  /** Music that sounds goes on. A silent wait ends, or the music would later start by itself. */
  #giveUpSeat(): void {
    const { player, attendance } = this.#parts
    const wasWaiting = this.#seat && player.snapshot.isWaiting
    this.#seat = undefined
    if (!wasWaiting) return
    const hasEnded = attendance.state.phase === 'ended'
    if (hasEnded) player.skipTo({ deal: player.snapshot.front.deal, index: 0 })
    else player.stop()
  }

  #tick(): void {
    const { attendance, clock } = this.#parts
    clearTimeout(this.#timer)
    if (!isPartyOpen(attendance.state)) return
    const isWarmingUp = !clock.isKnown || (this.#seat && !this.#seat.keeper.hasAimed)
    this.#timer = setTimeout(() => this.#tick(), isWarmingUp ? TICK.quick : TICK.usual)

    const { phase } = attendance.state
    const isUnderWay = this.#seat?.keeper.hasAimed
    // Nothing is decided on a release that may be about to change, but the music that plays is kept in step.
    if (!isUnderWay && (this.#release.isLooking || !clock.isKnown)) return
    const bar = this.#findBar()
    if (this.#isOver()) attendance.enter(phase === 'checking' ? { phase: 'lapsed', cause: 'over' } : { phase: 'ended' })
    else if (bar) attendance.enter({ phase: 'barred', cause: bar })
    else if (this.#seat && !this.#isDealtRightly()) this.#takeSeat()
    else if (this.#seat) this.#seat.keeper.keepTime()
    else if (phase !== 'dropped') attendance.enter({ phase: 'invited' })
    // A bar may lift, as when a cache was slow to take up a release.
    if (this.#seat || bar) this.#release.lookIfDue()
  }

  #findBar(): Bar | undefined {
    const { fit } = this.#programme
    if (fit === 'same') return undefined
    if (!this.#release.hasAnswered) return 'no-connection'
    return fit === 'other-cards' ? 'album-changed' : undefined
  }

  #isOver(): boolean {
    const { player, clock } = this.#parts
    const { deal, index } = player.snapshot.front
    const { count, length, fit } = this.#programme
    const isPastLastCard = this.#seat && fit !== 'other-cards' && (deal.id !== this.#seat.dealId || index >= count)
    return isPastLastCard || (this.#elapsed >= length && clock.isKnown)
  }

  /** A release's new cards go to the end of the deal, and the link may want them elsewhere. */
  #isDealtRightly(): boolean {
    const { cards, count } = this.#programme
    return startsWithCards(this.#parts.player.snapshot.front.deal.cards, cards.slice(0, count))
  }

  #noteStep(isInStep: boolean): void {
    const onTheWay = this.#elapsed < 0 ? 'waiting' : 'joining'
    this.#parts.attendance.enter({ phase: isInStep ? 'together' : onTheWay })
  }
}
