import { type Card, cardFinder, cardsInDeck } from '../album/pressed.ts'
import { cryptoRandom, type RandomSource } from './shuffle.ts'
import { type Past, shuffleByRules, tagRulesOf } from './tags.ts'

/** One pass through the whole deck. A rearranged deal is a new object with the same `id`. */
export interface Deal {
  id: number
  /** The deal that ran out into this one */
  follows?: number
  /** False if someone chose the order */
  isShuffled: boolean
  /** The cards that were heard just before it, the latest first */
  heardBefore: readonly Card[]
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

/** How many others are heard before a card may return: a third of the deck, but a deck of four keeps some chance. */
const restOf = (cards: number): number => cards === 4 ? 1 : Math.min(cards - 1, Math.ceil(cards / 3))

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

  /**
   * Starts a new order, with an opener if one may come now. A small deck honours only the first few of `notFirst`.
   * @param last The place up to which the old order has been heard.
   */
  shuffle(notFirst: readonly Card[] = [], last?: Place): Place {
    return { deal: this.#deal(notFirst, last), index: 0 }
  }

  /** Starts an order that someone has chosen, filled up with the rest. After it, or after `next`, come shuffles. */
  arrange(cards: readonly Card[], next?: readonly Card[]): Place {
    const chosen = new Set(cards)
    const rest = this.#cards.filter(card => !chosen.has(card))
    const filling = this.#shuffle(rest, { last: cards.at(-1), earliest: new Map(), heardBefore: cards.toReversed() })
    const deal = this.#keep({ cards: [...cards, ...filling] })
    if (next) this.#keep({ cards: next, follows: deal.id })
    return { deal, index: 0 }
  }

  after(place: Place): Place {
    const { deal, index } = place
    if (index + 1 < deal.cards.length) return { deal, index: index + 1 }
    const next = this.#deals.find(({ follows }) => follows === deal.id) ?? this.#deal([cardAt(place)], place, deal.id)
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
    // The deal after it was shuffled to suit the old last cards.
    const isOutdated = ({ follows, heardBefore }: Deal): boolean =>
      follows === old.id && heardBefore.some((card, back) => card !== cards.at(-1 - back))
    this.#deals = this.#deals.filter(other => !isOutdated(other)).map(other => other.id === old.id ? deal : other)
    return place =>
      place.deal.id === old.id ? { ...place, deal, index: cards.indexOf(place.deal.cards[place.index]!) } : place
  }

  /** The deal as it now lies, which may have been rearranged or given new cards since */
  latest(deal: Deal): Deal {
    return this.#deals.find(({ id }) => id === deal.id) ?? deal
  }

  /**
   * Every deal takes the new versions of its cards, loses those that are gone, and ends with those that are new.
   * @param inPlay A card at one of these places stays in its deal even if it is gone, so that it can be played out.
   * @returns The means to find any place again. That of a card that has gone is the next card's.
   */
  changeDeck(cards: readonly Card[], inPlay: readonly Place[]): (place: Place) => Place {
    const successorOf = cardFinder(cards)
    const survivorsOf = ({ id }: Deal, old: readonly Card[]): Card[] => old.flatMap((card) => {
      const isInPlay = inPlay.some(({ deal, index }) => deal.id === id && deal.cards[index] === card)
      return successorOf(card) ?? (isInPlay ? card : [])
    })
    const renew = (deal: Deal): Deal => ({
      ...deal,
      cards: [...new Set([...survivorsOf(deal, deal.cards), ...cards])],
      heardBefore: cardsInDeck(deal.heardBefore, cards),
    })
    this.#cards = cards
    this.#deals = this.#deals.map(renew)

    return (place) => {
      const deal = this.#deals.find(({ id }) => id === place.deal.id) ?? renew(place.deal)
      const [own] = survivorsOf(deal, place.deal.cards.slice(place.index, place.index + 1))
      const standIn = place.standIn && (successorOf(place.standIn) ?? place.standIn)
      if (own) return { deal, index: deal.cards.indexOf(own), standIn }
      const before = new Set(survivorsOf(deal, place.deal.cards.slice(0, place.index)))
      return before.size ? this.after({ deal, index: before.size - 1 }) : { deal, index: 0 }
    }
  }

  #deal(notFirst: readonly Card[], last?: Place, follows?: number): Deal {
    const rest = restOf(this.#cards.length)
    const heard = last ? [...last.deal.cards.slice(0, last.index + 1).reverse(), ...last.deal.heardBefore] : []
    const heardBefore = [...new Set(heard)].slice(0, rest)
    const earliest = new Map<Card, number>()
    for (const [back, card] of [...heardBefore, ...notFirst].entries()) {
      const isFree = this.#cards.includes(card) && !earliest.has(card)
      const place = back < heardBefore.length ? rest - back : 1
      if (isFree && earliest.size < this.#cards.length - 1) earliest.set(card, place)
    }
    if (!follows && this.#cards.some(card => card.isOpener && !earliest.has(card))) {
      for (const card of this.#cards) if (!card.isOpener && !earliest.has(card)) earliest.set(card, 1)
    }
    const cards = this.#shuffle(this.#cards, { last: notFirst[0], earliest, heardBefore })
    return this.#keep({ cards, follows, heardBefore, isShuffled: true })
  }

  #shuffle(cards: readonly Card[], past: Past<Card>): Card[] {
    return shuffleByRules(cards, tagRulesOf(this.#cards), this.#random, past)
  }

  #keep(given: Pick<Deal, 'cards'> & Partial<Deal>): Deal {
    const deal = { id: ++this.#dealt, isShuffled: false, heardBefore: [], ...given }
    this.#deals = [...this.#deals.slice(-DEALS_KEPT), deal]
    return deal
  }
}
