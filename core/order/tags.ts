// Spreads the cards that share an `apart` tag through a deal. docs/engine.md gives the method.
import {
  areAlike, type Constraints, type Grouped, hasGroups, largestGroupIn, maySwap, shuffleApart, swap,
} from './groups.ts'
import { randomBelow, type RandomSource } from './shuffle.ts'

export interface Tagged extends Grouped {
  apart?: readonly string[]
}

export interface TagRule<T> {
  tag: string
  cards: Set<T>
  /** The least by which their places should differ */
  distance: number
}

export interface Past<T> extends Constraints<T> {
  /** The latest first */
  heardBefore: readonly T[]
}

/** Of the distance that an even spread would have. The rest is left to chance. */
const SHARE_OF_EVEN = 0.75
/** A deal's end is kept clear of its own start too, or tagged cards would favour both ends. That gives way first. */
const WRAP_WEIGHT = 2 ** -16
/** For one deal. Only rules that are hard to keep use them up. */
const MOST_SWAPS = 40_000
/** Where a tag has too many cards for the deal, and so the search would never end sooner */
const SWAPS_IF_CROWDED = 10_000
/** Counted in swaps for each card: what a fresh start costs, and how long the cards are stirred at the end */
const SWAPS_A_CARD = 12
/** A search starts afresh after this many rounds in a row that bring no gain, and one more for each card. */
const IDLE_ROUNDS = 5
/** For each card that lies too near another */
const SWAPS_A_ROUND = 12

export function tagRulesOf<T extends Tagged>(deck: readonly T[]): TagRule<T>[] {
  const tagged = new Map<string, Set<T>>()
  for (const card of deck) card.apart?.forEach(tag => tagged.set(tag, (tagged.get(tag) ?? new Set<T>()).add(card)))
  // A deal remembers only a third of the last one.
  const farthest = Math.ceil(deck.length / 3) + 1
  return [...tagged].filter(([, cards]) => cards.size > 1).map(([tag, cards]) => {
    const distance = Math.round(SHARE_OF_EVEN * deck.length / cards.size)
    return { tag, cards, distance: Math.max(2, Math.min(distance, farthest)) }
  })
}

/** Squared, so that two pairs which are a little too near count for less than one that is far too near. */
const shortfall = (distance: number, found: number): number => Math.max(0, distance - found) ** 2

/** As a place before the deal's first */
const lastHeardAt = <T>({ cards }: TagRule<T>, { heardBefore }: Past<T>): number =>
  -(heardBefore.findIndex(card => cards.has(card)) + 1 || Infinity)

interface Opening<T> {
  /** What the best first card costs. Every opener may have a tag that was just heard, and no search helps then. */
  unavoidable: number
  /** To draw the search's start by */
  start: Past<T>
}

function planOpening<T extends Tagged>(items: readonly T[], rules: TagRule<T>[], past: Past<T>): Opening<T> {
  const allowed = items.filter(card => !past.earliest.get(card))
  const ofOtherGroups = allowed.filter(card => !areAlike(past.last, card))
  const firsts = ofOtherGroups.length ? ofOtherGroups : allowed
  const penalties = firsts.map(() => 0)
  for (const rule of rules) {
    const penalty = shortfall(rule.distance, -lastHeardAt(rule, past))
    firsts.forEach((card, index) => penalties[index]! += rule.cards.has(card) ? penalty : 0)
  }
  const unavoidable = Math.min(...penalties)
  // Where few may come first, swaps seldom find a better one. But a group with most of the deck may need that place.
  const startsWithBest = allowed.length < items.length / 2 && largestGroupIn(items) <= items.length / 2
  const earliest = new Map(past.earliest)
  if (startsWithBest) firsts.forEach((card, index) => penalties[index]! > unavoidable && earliest.set(card, 1))
  return { unavoidable, start: { ...past, earliest } }
}

interface Search<T> {
  order: T[]
  /** How far the card is from keeping its rules. A sum over all cards gives each half of a pair's penalty. */
  penaltyOf: (card: T, shareOfPairs?: number) => number
  /** Swaps it with another, unless that is worse for any kind of rule. */
  trySwap: (card: T) => void
}

function startSearch<T extends Tagged>(
  order: T[], rules: TagRule<T>[], random: RandomSource, past: Past<T>,
): Search<T> {
  const size = order.length
  const places = new Map(order.map((card, place) => [card, place]))
  const rulesOf = new Map(order.map(card => [card, [] as (TagRule<T> & { heardAt: number })[]]))
  for (const rule of rules) {
    const heardAt = lastHeardAt(rule, past)
    for (const card of rule.cards) rulesOf.get(card)?.push({ ...rule, heardAt })
  }

  function penaltyOf(card: T, shareOfPairs: number = 1): number {
    const place = places.get(card)!
    let penalty = 0
    for (const { cards, distance, heardAt } of rulesOf.get(card)!) {
      const addPair = (other: T): void => {
        const gap = Math.abs((places.get(other) ?? place) - place)
        if (gap) penalty += shareOfPairs * (shortfall(distance, gap) + WRAP_WEIGHT * shortfall(distance, size - gap))
      }
      penalty += shortfall(distance, place - heardAt)
      // Whichever are fewer are looked at: the tag's cards, or the places within its reach.
      if (Math.min(cards.size, size) < 2 * distance) cards.forEach(addPair)
      else {
        for (let step = 1 - distance; step < distance; step++) {
          const other = order.at((place + step) % size)!
          if (cards.has(other)) addPair(other)
        }
      }
    }
    return penalty
  }

  function exchange(a: number, b: number): void {
    places.set(order[a]!, b).set(order[b]!, a)
    swap(order, a, b)
  }

  function trySwap(card: T): void {
    // Near places are tried as often as far ones, since a full deal has few gaps to jump into.
    const reach = randomBelow(2, random) ? size : size >> randomBelow(Math.ceil(Math.log2(size + 1)), random)
    const a = places.get(card)!
    const b = (a + size - reach + randomBelow(2 * reach + 1, random)) % size
    if (!maySwap(order, a, b, past)) return
    const penalty = (): number => penaltyOf(order[a]!) + penaltyOf(order[b]!)
    const before = penalty()
    exchange(a, b)
    if (penalty() > before) exchange(a, b)
  }

  return { order, penaltyOf, trySwap }
}

/** Moves the cards that lie too near, until none need, or it gains nothing more, or the swaps are used up. */
function improve<T>(
  search: Search<T>, tagged: T[], unavoidable: number, mostSwaps: number,
): { penalty: number, swaps: number } {
  let penalty = Infinity
  let swaps = 0
  for (let idle = 0; penalty > 0 && idle < IDLE_ROUNDS + search.order.length && swaps < mostSwaps; idle++) {
    const penalties = tagged.map(card => search.penaltyOf(card, 1 / 2))
    const total = penalties.reduce((sum, own) => sum + own) - unavoidable
    if (total < penalty) idle = 0
    penalty = total
    const tooNear = tagged.filter((_, index) => penalties[index])
    for (let round = 0; round < SWAPS_A_ROUND; round++) tooNear.forEach(search.trySwap)
    // Summing up costs about a quarter of a swap for each card.
    swaps += SWAPS_A_ROUND * tooNear.length + tagged.length / 4
  }
  return { penalty, swaps }
}

/** Swaps seldom find the few orders that a tag on half of the deck allows. Drawing it as a group does. */
function drawToStart<T extends Tagged>(
  items: readonly T[], rules: TagRule<T>[], random: RandomSource, past: Past<T>,
): T[] {
  const { tag, cards, distance } = rules.reduce((most, rule) => rule.cards.size > most.cards.size ? rule : most)
  if (distance > 2 || hasGroups(items)) return shuffleApart(items, random, past)
  return shuffleApart(items, random, past, card => cards.has(card!) ? tag : undefined)
}

/** A shuffle that keeps the groups apart as `shuffleApart` does, and the tags as far as that allows. */
export function shuffleByRules<T extends Tagged>(
  items: readonly T[], rules: TagRule<T>[], random: RandomSource, past: Past<T>,
): T[] {
  const tagged = rules.length ? items.filter(card => card.apart?.length) : []
  if (!tagged.length) return shuffleApart(items, random, past)
  const isCrowded = rules.some(({ cards, distance }) => cards.size * distance > items.length)
  let swapsLeft = isCrowded ? SWAPS_IF_CROWDED : MOST_SWAPS
  const { unavoidable, start } = planOpening(items, rules, past)
  let best!: Search<T>
  let least = Infinity
  while (least > 0 && swapsLeft > 0) {
    const search = startSearch(drawToStart(items, rules, random, start), rules, random, past)
    const { penalty, swaps } = improve(search, tagged, unavoidable, swapsLeft)
    if (penalty < least) best = search
    least = Math.min(least, penalty)
    swapsLeft -= swaps + SWAPS_A_CARD * items.length
  }
  // The search stops at the first order that will do, in which many cards lie only just far enough apart.
  for (let round = 0; round < SWAPS_A_CARD; round++) tagged.forEach(best.trySwap)
  return best.order
}
