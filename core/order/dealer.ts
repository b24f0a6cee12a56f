import type { Card } from '../album/pressed.ts'
import { shuffleApart } from './groups.ts'
import { cryptoRandom, type RandomSource } from './shuffle.ts'

/** One pass through the whole deck. A rearranged deal is a new object with the same `id`. */
export interface Deal {
  id: number
  /** The deal that ran out into this one */
  follows?: number
  /** False if someone chose the order */
  isShuffled: boolean
  cards: readonly Card[]
}

export interface Place {
  deal: Deal
  index: number
  /** Plays after the card at `index`, outside the order, while the next one is late. */
  standIn?: Card
}

export const cardAt = ({ deal, index, standIn }: Place): Card => standIn ?? deal.cards[index]!

export const isSamePlace = (a: Place, b: Place): boolean =>
  a.deal === b.deal && a.index === b.index && a.standIn === b.standIn

/** A deck of one short card is dealt dozens of times within the look-ahead. */
const DEALS_KEPT = 100

/** An endless order: when one deal runs out, another follows. */
export class Dealer {
  #cards: readonly Card[]
  readonly #random: RandomSource
  #deals: Deal[] = []
  #dealt = 0

  constructor(cards: readonly Card[], random: RandomSource = cryptoRandom) {
    this.#cards = cards
    this.#random = random
  }

  /** Starts a new order. A small deck honours only the first few of `notFirst`. */
  shuffle(notFirst: readonly Card[] = []): Place {
    return { deal: this.#deal(notFirst), index: 0 }
  }

  /** Starts an order that someone has chosen. After it, or after `next`, come shuffles of the whole deck. */
  arrange(cards: readonly Card[], next?: readonly Card[]): Place {
    const deal = this.#keep(cards)
    if (next) this.#keep(next, deal.id)
    return { deal, index: 0 }
  }

  after(place: Place): Place {
    const { deal, index } = place
    if (index + 1 < deal.cards.length) return { deal, index: index + 1 }
    const next = this.#deals.find(({ follows }) => follows === deal.id) ?? this.#deal([cardAt(place)], deal.id)
    return { deal: next, index: 0 }
  }

  /** There is nothing before the first card of a new order. */
  before({ deal, index, standIn }: Place): Place | undefined {
    if (standIn) return { deal, index }
    if (index > 0) return { deal, index: index - 1 }
    const earlier = this.#deals.find(({ id }) => id === deal.follows)
    return earlier && { deal: earlier, index: earlier.cards.length - 1 }
  }

  /** Puts a deal's cards in a new order. Returns the means to find any place again. */
  rearrange(old: Deal, cards: readonly Card[]): (place: Place) => Place {
    const deal = { ...old, cards }
    // The deal after it was shuffled to suit the old last card.
    const isOutdated = ({ follows }: Deal): boolean => follows === old.id && cards.at(-1) !== old.cards.at(-1)
    this.#deals = this.#deals.filter(other => !isOutdated(other)).map(other => other.id === old.id ? deal : other)
    return place =>
      place.deal.id === old.id ? { ...place, deal, index: cards.indexOf(place.deal.cards[place.index]!) } : place
  }

  /** Later shuffles are of these cards. */
  changeDeck(cards: readonly Card[], latest: Deal): void {
    this.#cards = cards
    this.#deals = this.#deals.filter(({ id }) => id <= latest.id)
  }

  #deal(notFirst: readonly Card[], follows?: number): Deal {
    const avoided = [...new Set(notFirst)].slice(0, this.#cards.length - 1)
    return this.#keep(shuffleApart(this.#cards, this.#random, avoided), follows, true)
  }

  #keep(cards: readonly Card[], follows?: number, isShuffled: boolean = false): Deal {
    const deal = { id: ++this.#dealt, follows, isShuffled, cards }
    this.#deals = [...this.#deals.slice(-DEALS_KEPT), deal]
    return deal
  }
}
