// An order as a short text, for links and saved state. docs/formats.md describes it; old codes must always open.
import type { Card } from '../album/pressed.ts'

type Named = Pick<Card, 'slug' | 'formerSlugs'>

const VERSION = '1'
/** Letters and digits alone, which no chat app takes for punctuation or markup */
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
const MARK_LENGTH = 4
const SHAPE = /^1[\dA-Za-z](?:[\dA-Za-z]{4}){2,}$/

const encoder = new TextEncoder()

/** FNV-1a, then MurmurHash3's final mix, since slugs often differ in their last letter alone. */
function markOf(text: string): string {
  let hash = 0x811C9DC5
  for (const byte of encoder.encode(text.normalize())) hash = Math.imul(hash ^ byte, 0x01000193)
  for (const [shift, factor] of [[16, 0x85EBCA6B], [13, 0xC2B2AE35], [16, 1]] as const) {
    hash = Math.imul(hash ^ hash >>> shift, factor)
  }
  const digitAt = (place: number): string => DIGITS.charAt((hash >>> 0) / DIGITS.length ** place % DIGITS.length)
  return Array.from({ length: MARK_LENGTH }, (_, place) => digitAt(place)).join('')
}

const marksOf = (cards: readonly Named[], salt: string): string[] => cards.map(({ slug }) => markOf(salt + slug))

export function encodeOrder(cards: readonly Named[]): string {
  // Even with 1,000 cards, 29 salts in 30 give every card a mark of its own.
  const salt = [...DIGITS].find(salt => new Set(marksOf(cards, salt)).size === cards.length)!
  const body = VERSION + salt + marksOf(cards, salt).join('')
  return body + markOf(body)
}

/** The cards of `deck` that the code names, in its order. Undefined if it is damaged. */
export function cardsNamedBy<T extends Named>(code: string, deck: readonly T[]): T[] | undefined {
  const body = code.slice(0, -MARK_LENGTH)
  if (!SHAPE.test(code) || body + markOf(body) !== code) return undefined
  const markIn = (slug: string): string => markOf(code.charAt(1) + slug)
  // A card's present slug wins over another's former one.
  const byMark = new Map([
    ...deck.flatMap(card => (card.formerSlugs ?? []).map(slug => [markIn(slug), card] as const)),
    ...deck.toReversed().map(card => [markIn(card.slug), card] as const),
  ])
  return [...new Set(body.slice(2).match(/.{4}/g)!.flatMap(mark => byMark.get(mark) ?? []))]
}

/** The cards that the code names, and then the others. Undefined if it is damaged, or names none. */
export function decodeOrder<T extends Named>(code: string, deck: readonly T[]): T[] | undefined {
  const named = cardsNamedBy(code, deck)
  return named?.length ? [...new Set([...named, ...deck])] : undefined
}
