// Tells `planVisit` what happens in a visit, and carries out its plans.
import type { Card, NamedOrder } from '../album/pressed.ts'
import type { Attendance } from '../party/attendance.ts'
import type { Player } from '../playback/player.ts'
import type { Snapshot } from '../playback/snapshot.ts'
import { asFolder, isPlayingRoute, orderAt } from '../routes.ts'
import { type Bookmark, orderCodeOf, startOf } from './bookmark.ts'
import { isRearranged, type OrderHistory } from './history.ts'
import type { KeptOrder } from './shelf.ts'
import { type Address, type Arrival, type Plan, planVisit, type Visit } from './visit.ts'
import { WayBack } from './way-back.ts'

export interface AddressBar {
  current: () => Address
  /** Changes what it shows, and nothing else. */
  rewrite: (address: Address) => void
}

/** What a visit has to say about orders */
export interface OrderNotices {
  offerResume: (place: Bookmark, take: () => void) => void
  /** For as long as it stands, Play takes it too. */
  offerOrder: (named: NamedOrder | undefined, take: () => void, decline: () => void) => void
  offerUndo: (take: () => void) => void
  /** @param isIgnored The listener's order stays. Otherwise the visit has just begun, with a shuffle. */
  sayLinkIsDamaged: (isIgnored: boolean) => void
  withdraw: (kind: 'resume' | 'order' | 'undo') => void
}

export interface GuideParts {
  player: Player
  history: OrderHistory
  attendance: Attendance
  address: AddressBar
  notices: OrderNotices
}

export class Guide {
  readonly #parts: GuideParts
  readonly #wayBack: WayBack
  #seen: Snapshot
  /** The listener has seen the order on the table, or came for it. */
  #isKnown = false
  /** The listener has played or changed any order in this visit. */
  #isTouched = false
  #hasOffer = false
  #offeredAsResume?: KeptOrder
  /** The listener's own, which an address has put out of play. Undo offers it once the other is played. */
  #displaced?: KeptOrder
  /** The listener's own before the party, if this tab held one */
  #beforeParty?: KeptOrder

  constructor(parts: GuideParts) {
    this.#parts = parts
    this.#wayBack = new WayBack(parts.player, parts.history)
    this.#seen = parts.player.snapshot
  }

  /** Call it once. The order that the address asks for has been dealt, and the listener may have gone on from it. */
  open(): void {
    const { player, history, attendance, address, notices } = this.#parts
    const { atOpening } = history
    const own = this.#wayBack.lastOwn(atOpening)
    const asked = this.#plan('opened').deal
    const inAsked = asked && atOpening.find(({ order }) => order === orderCodeOf(asked))
    const saved = inAsked ?? own ?? atOpening[0]
    const plan = this.#plan('opened', saved && this.#wayBack.open(saved))
    this.#seen = player.snapshot
    // To go to a link's place is a move too, but not the listener's.
    this.#isTouched = !!history.table.isUsed || player.snapshot.moves > (plan.place ? 1 : 0)
    if (plan.deal && !plan.isInvitation) this.#displaced = own
    // Also after a Play that came before the page could offer it
    if (plan.resume) this.#offerResume(saved!)
    if (plan.isLinkDamaged) notices.sayLinkIsDamaged(false)
    if (plan.isInvitation) attendance.invite(address.current().fragment)
    this.#offerUndoIfDue()
    this.#noteIfTableIsSeen()
    if (this.#isTouched) this.follow('stayed')
    attendance.subscribe(({ phase }) => {
      if (phase === 'lapsed') this.#takePartyAsPlainLink()
      this.follow('stayed')
    })
  }

  /** Call it whenever the address or the table has changed. */
  follow(arrival: Arrival): void {
    const { attendance, address, notices } = this.#parts
    this.#catchUp()
    const { fragment } = address.current()
    const plan = this.#plan(arrival)
    if (arrival !== 'stayed' || !plan.offer) this.#setOffer(plan.offer)
    if (plan.deal) this.#deal(plan.place ?? startOf(plan.deal), !!plan.isInvitation)
    if (plan.isLinkDamaged) notices.sayLinkIsDamaged(true)
    if (plan.address) address.rewrite(plan.address)
    if (plan.isInvitation) attendance.invite(fragment)
    if (plan.leavesParty) attendance.leave()
    this.#noteIfTableIsSeen()
  }

  /** Call it when the history has changed. To plan is slow in a large deck, so this does it only if it must. */
  followTable(): void {
    if (this.#catchUp()) this.follow('stayed')
  }

  hasLastOrder(): boolean {
    return !!this.#wayBack.last()
  }

  goToLastOrder(): void {
    this.#wayBack.goToLast()
    this.followTable()
  }

  /** Puts a party's order on the table, at rest. */
  dealParty(cards: readonly Card[]): void {
    this.#parts.player.pause()
    this.#catchUp()
    this.#setOffer()
    this.#withdrawResume()
    this.#deal(startOf(cards), true)
    this.follow('stayed')
  }

  /** Puts back the order and the place that the listener had before the party, unless they have taken up another. */
  giveBackOwnOrder(): void {
    const own = this.#ownBesideParty()
    if (own) this.#goBackTo(own)
    else this.#parts.history.adopt()
  }

  offerOwnOrder(): void {
    this.followTable()
    const own = this.#ownBesideParty()
    if (own) this.#offerResume(own)
  }

  #ownBesideParty(): KeptOrder | undefined {
    return this.#parts.history.table.isPartys ? this.#beforeParty ?? this.#wayBack.lastOwn() : undefined
  }

  #takePartyAsPlainLink(): void {
    this.offerOwnOrder()
    this.#parts.history.adopt()
  }

  #plan(event: Visit['event'], saved?: Bookmark): Plan {
    const { player: { snapshot: { album, front } }, address, attendance } = this.#parts
    const facts = { isKnown: this.#isKnown, isTouched: this.#isTouched, hasOffer: this.#hasOffer, saved }
    const party = attendance.openLink
    return planVisit({ event, address: address.current(), album, table: front.deal.cards, party, ...facts })
  }

  #noteIfTableIsSeen(): void {
    this.#isKnown ||= isPlayingRoute(asFolder(this.#parts.address.current().route))
  }

  /** Ends the offers that the listener has passed over since the last look. True if the address may be outdated. */
  #catchUp(): boolean {
    const { player, history, notices } = this.#parts
    const before = this.#seen
    const now = this.#seen = player.snapshot
    const { deal } = now.front
    const wasTouched = this.#isTouched
    const isReplaced = deal.id !== before.front.deal.id && deal.follows === undefined
    const hasOwnOrder = isReplaced || isRearranged(now, before)
    const hasActed = hasOwnOrder || now.moves !== before.moves
    const hasStarted = now.status === 'playing' && before.status !== 'playing'
    this.#isTouched ||= hasActed || !!history.table.isUsed
    // To play an order from its start writes over the place in it, and then only Resume still leads there.
    const isLastWayBack = this.#offeredAsResume && this.#wayBack.isOnTable(this.#offeredAsResume)
    if (hasActed || (hasStarted && !isLastWayBack)) this.#withdrawResume()
    if (hasOwnOrder) this.#setOffer()
    if (isReplaced) {
      this.#displaced = undefined
      notices.withdraw('undo')
    }
    this.#offerUndoIfDue()
    return deal !== before.front.deal || this.#isTouched !== wasTouched
  }

  /** An order that an address has asked for */
  #deal(place: Bookmark, isPartys: boolean): void {
    const { player, history, notices } = this.#parts
    const own = this.#wayBack.ownOnTable()
    if (!history.table.isPartys) this.#beforeParty = own
    history.lay({ place, isPartys })
    this.#seen = player.snapshot
    notices.withdraw('undo')
    this.#displaced = isPartys ? undefined : own ?? this.#wayBack.lastOwn()
    if (this.#isTouched) this.#withdrawResume()
    this.#offerUndoIfDue()
  }

  #goBackTo(kept: KeptOrder): void {
    this.#wayBack.goTo(kept)
    this.followTable()
  }

  #offerResume(kept: KeptOrder): void {
    const place = this.#wayBack.open(kept)
    if (!place) return
    this.#offeredAsResume = kept
    this.#parts.notices.offerResume(place, () => {
      this.#goBackTo(kept)
      this.#parts.player.play()
    })
  }

  #withdrawResume(): void {
    this.#offeredAsResume = undefined
    this.#parts.notices.withdraw('resume')
  }

  #offerUndoIfDue(): void {
    const own = this.#displaced
    if (!own || !this.#isTouched || this.#offeredAsResume) return
    this.#displaced = undefined
    if (!this.#wayBack.isOnTable(own)) this.#parts.notices.offerUndo(() => this.#goBackTo(own))
  }

  #setOffer(cards?: readonly Card[]): void {
    const { player, address, notices } = this.#parts
    this.#hasOffer = !!cards
    if (!cards) return notices.withdraw('order')
    const take = (): void => {
      // A command that was given just before this Play, as in a deal by hand, has turned the offer down.
      this.followTable()
      if (this.#hasOffer) this.#deal(startOf(cards), false)
      this.#setOffer()
      player.play()
    }
    const decline = (): void => {
      this.#setOffer()
      this.follow('stayed')
    }
    notices.offerOrder(orderAt(player.snapshot.album, address.current().route), take, decline)
  }
}
