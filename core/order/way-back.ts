// The ways back to an order that was set aside: Resume, Undo, Last order and a party's Leave.
import type { Player } from '../playback/player.ts'
import { type Bookmark, openBookmark, orderCodeOf } from './bookmark.ts'
import type { OrderHistory } from './history.ts'
import type { KeptOrder } from './shelf.ts'

export class WayBack {
  readonly #player: Player
  readonly #history: OrderHistory
  /** Whether each code names any card. To find out is slow in a large deck. */
  readonly #opens = new Map<string, boolean>()
  /** The codes that Last order has led away from, in turn, and the one that it has reached */
  #walk?: { passed: string[], reached: string }

  constructor(player: Player, history: OrderHistory) {
    this.#player = player
    this.#history = history
  }

  /** Undefined if it is damaged, or nothing of it is left in the deck. */
  open(kept: KeptOrder): Bookmark | undefined {
    return openBookmark({ ...kept }, this.#player.snapshot.album.cards)
  }

  /** The listener's own place in a party's order counts as another order. */
  isOnTable({ key, order, passing }: KeptOrder): boolean {
    const { place, kept, isPartys } = this.#history.table
    return (order === orderCodeOf(place.cards) || key === kept?.key) && (!isPartys || !!passing)
  }

  /** The order on the table, if it is the listener's own. */
  ownOnTable(): KeptOrder | undefined {
    const { isUsed, isPartys } = this.#history.table
    return isUsed && !isPartys ? this.#history.list().find(kept => this.isOnTable(kept)) : undefined
  }

  /** Of these, the last that was the listener's own. */
  lastOwn(orders: readonly KeptOrder[] = this.#history.list()): KeptOrder | undefined {
    return orders.find(kept => !kept.passing && this.#canOpen(kept))
  }

  /** What Last order leads to. Pressed again and again, it goes through all of them, and then comes round. */
  last(): KeptOrder | undefined {
    const passed = this.#passed()
    const inTurn = this.#history.list().sort((a, b) => passed.indexOf(a.order) - passed.indexOf(b.order))
    return inTurn.find(kept => !this.isOnTable(kept) && this.#canOpen(kept))
  }

  goToLast(): void {
    const last = this.last()
    if (!last) return
    const left = this.#tableCode()
    const passed = [...this.#passed().filter(code => code !== left), left]
    this.goTo(last)
    this.#walk = { passed, reached: this.#tableCode() }
  }

  /** @param offered As it was when it was offered. Another tab may have got further in it since. */
  goTo(offered: KeptOrder): void {
    const stored = this.#history.list().find(({ order }) => order === offered.order)
    // If this tab has started it over, the place that was offered is the one that is wanted.
    const kept = stored && !this.isOnTable(stored) ? stored : offered
    const place = this.open(kept)
    if (place) this.#history.lay({ place, kept, isUsed: !kept.passing })
    this.#walk = undefined
  }

  #tableCode(): string {
    return orderCodeOf(this.#history.table.place.cards)
  }

  #passed(): string[] {
    return this.#walk?.reached === this.#tableCode() ? this.#walk.passed : []
  }

  #canOpen(kept: KeptOrder): boolean {
    if (!this.#opens.has(kept.order)) this.#opens.set(kept.order, !!this.open(kept))
    return this.#opens.get(kept.order)!
  }
}
