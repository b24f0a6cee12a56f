// Which cards lie on the table, where, and which side up.
import { type Card, cardAt, type Place, type Seconds, type Snapshot } from '../core/index.ts'

export type Role = 'pile' | 'current' | 'thrown'

/** `notes` is the back again, with the notes on it. */
export type Side = 'back' | 'face' | 'notes'

export interface LaidCard {
  key: string
  card: Card
  role: Role
  /** How many cards would lie above it in a full pile. It stays as cards are dealt, so the pile is not restyled. */
  layer: number
}

/** A deeper pile looks no different, and many cards on the table lag. */
export const DEEPEST_PILE = 51
const THICKNESS_STEPS = 20
const MOST_THROWN = 6
/** A smaller deck, or a first card that is shorter, would be seen less than its riffles. */
const WORTH_A_RIFFLE: { cards: number, duration: Seconds } = { cards: 3, duration: 3 }

export const isAtStart = ({ status, isWaiting }: Snapshot): boolean => status === 'stopped' || isWaiting

/** A card also stays face down while it loads and another plays on. */
export const isFaceDown = (now: Snapshot): boolean => isAtStart(now) || (now.isLoading && now.front !== now.heard)

export const keyOf = (place: Place): string => `${place.deal.id}/${cardAt(place).slug}`

export function lay(place: Place, role: Role, depth: number = 0): LaidCard {
  const { deal: { cards }, index } = place
  const layer = Math.max(depth, Math.min(cards.length - 1, DEEPEST_PILE) - cards.length + index)
  return { key: keyOf(place), card: cardAt(place), role, layer }
}

export const isOfDeal = ({ key }: LaidCard, { deal }: Place): boolean => key.startsWith(`${deal.id}/`)

/** From the top down. A stand-in may have been drawn from it. */
export function pileUnder({ deal, index, standIn }: Place): LaidCard[] {
  const below = deal.cards.slice(index + 1, index + 1 + DEEPEST_PILE)
  return below.map((_, depth) => lay({ deal, index: index + 1 + depth }, 'pile', depth))
    .filter(({ card }) => card !== standIn)
}

/** Of one layer, from 0 to 1. In a deck that is deeper than the pile, the layers thin as it is dealt. */
export function thicknessAt({ deal, index }: Place): number {
  const size = Math.max(DEEPEST_PILE, deal.cards.length - 1)
  const share = Math.max(DEEPEST_PILE, size - index) / size
  return Math.ceil(THICKNESS_STEPS * share) / THICKNESS_STEPS
}

/** By slug, since a new release makes every card a new object. */
const isPassed = ({ slug }: Card, front: Place): boolean =>
  slug !== cardAt(front).slug && front.deal.cards.findIndex(card => card.slug === slug) <= front.index

/** The thrown cards once the table has gone from one place to another. They stay, so that they can come back. */
export function thrownAfter(thrown: LaidCard[], now: Place, before: Place): LaidCard[] {
  const last = lay(before, 'thrown')
  if (now.deal.id !== before.deal.id) return [last]
  const left = [...thrown.filter(({ key }) => key !== last.key), last]
  return left.filter(({ card }) => isPassed(card, now)).slice(-MOST_THROWN)
}

export function isWorthARiffle(now: Place, before: Place): boolean {
  const { id, follows, isShuffled, cards } = now.deal
  const isLongEnough = !follows || cardAt(now).duration >= WORTH_A_RIFFLE.duration
  return !!isShuffled && id > before.deal.id && cards.length >= WORTH_A_RIFFLE.cards && isLongEnough
}

/** From -1 to 1. It follows from the place, so that a card lies still while those above it come and go. */
export const askewAt = (place: number): number => Math.sin(place * 12.9898) * Math.cos(place * 4.1)

export const layerStyle = (layer: number): string => `z-index:${100 - layer};--depth:${layer};--askew:${askewAt(layer)}`
