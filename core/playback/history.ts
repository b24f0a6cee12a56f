import { type Card, cardsInDeck } from '../album/pressed.ts'
import type { Deal, Place } from '../order/dealer.ts'

/** Previous can lead back into the deal before, and seldom further. */
const DEALS_REMEMBERED = 3
const NONE: readonly Card[] = []

/** What was really heard of each deal. A card that was heard twice counts where it was heard last. */
export class History {
  /** What was heard of the last deal that ran out. It is a new list each time that one does. */
  finished?: readonly Card[]
  readonly #deals = new Map<number, readonly Card[]>()
  #openDeal?: number

  /** The same list, until it changes */
  heardIn({ id }: Deal): readonly Card[] {
    return this.#deals.get(id) ?? NONE
  }

  /** A stand-in is no part of the order, and does not count. */
  add({ deal, index, standIn }: Place): void {
    if (standIn) return
    if (deal.follows !== undefined && deal.follows === this.#openDeal) this.finishDeal()
    const card = deal.cards[index]!
    this.#openDeal = deal.id
    if (this.heardIn(deal).at(-1) === card) return
    this.set(deal, [...this.heardIn(deal).filter(other => other !== card), card])
  }

  set({ id }: Deal, cards: readonly Card[]): void {
    this.#deals.delete(id)
    this.#deals.set(id, cards)
    for (const old of [...this.#deals.keys()].slice(0, -DEALS_REMEMBERED)) this.#deals.delete(old)
  }

  finishDeal(): void {
    if (this.#openDeal !== undefined) this.finished = this.#deals.get(this.#openDeal)
    this.#openDeal = undefined
  }

  changeDeck(deck: readonly Card[]): void {
    for (const [id, cards] of this.#deals) this.#deals.set(id, cardsInDeck(cards, deck))
  }
}
