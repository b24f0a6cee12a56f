import type { Card } from '../album/pressed.ts'
import { cryptoRandom, type RandomSource, shuffle } from './shuffle.ts'

/** One pass through the whole deck. */
export interface Deal {
  id: number
  /** The deal that ran out into this one */
  follows?: number
  cards: readonly Card[]
}

export interface Place {
  deal: Deal
  index: number
}

export const cardAt = ({ deal, index }: Place): Card => deal.cards[index]!

export const isSamePlace = (a: Place, b: Place): boolean => a.deal === b.deal && a.index === b.index

/** A deck of one short card is dealt dozens of times within the look-ahead. */
const DEALS_KEPT = 100

/** An endless order: when one deal runs out, another follows. */
export class Dealer {
  readonly #cards: readonly Card[]
  readonly #random: RandomSource
  #deals: Deal[] = []

  constructor(cards: readonly Card[], random: RandomSource = cryptoRandom) {
    this.#cards = cards
    this.#random = random
  }

  /** Starts a new order. A small deck honours only the first few of `notFirst`. */
  shuffle(notFirst: readonly Card[] = []): Place {
    return { deal: this.#deal(notFirst), index: 0 }
  }

  /** Starts an order that someone has chosen. Shuffles of the whole deck follow it. */
  arrange(cards: readonly Card[]): Place {
    return { deal: this.#keep(cards), index: 0 }
  }

  after(place: Place): Place {
    const { deal, index } = place
    if (index + 1 < deal.cards.length) return { deal, index: index + 1 }
    return { deal: this.#deals.find(({ follows }) => follows === deal.id) ?? this.#deal([cardAt(place)], deal.id), index: 0 }
  }

  /** There is nothing before the first card of a new order. */
  before({ deal, index }: Place): Place | undefined {
    if (index > 0) return { deal, index: index - 1 }
    const earlier = this.#deals.find(({ id }) => id === deal.follows)
    return earlier && { deal: earlier, index: earlier.cards.length - 1 }
  }

  #deal(notFirst: readonly Card[], follows?: number): Deal {
    const avoided = [...new Set(notFirst)].slice(0, this.#cards.length - 1)
    return this.#keep(shuffle(this.#cards, this.#random, avoided), follows)
  }

  #keep(cards: readonly Card[], follows?: number): Deal {
    const deal = { id: (this.#deals.at(-1)?.id ?? 0) + 1, follows, cards }
    this.#deals = [...this.#deals.slice(-DEALS_KEPT), deal]
    return deal
  }
}
