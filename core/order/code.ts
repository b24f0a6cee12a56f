// An order as a short text, for links and saved state. docs/formats.md describes it; old codes must always open.
import type { Card } from '../album/pressed.ts'

type Named = Pick<Card, 'slug' | 'formerSlugs'>

const VERSION = '1'
/** Letters and digits alone, which no chat app takes for punctuation or markup */
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
const MARK_LENGTH = 4
const SHAPE = /^1[\dA-Za-z](?:[\dA-Za-z]{4}){2,}$/

const encoder = new TextEncoder()
/** Kept from call to call, since a large order marks a thousand slugs in one task. */
let bytes = new Uint8Array(0)
const MOST_BYTES_A_CHARACTER = 3

/** FNV-1a, then MurmurHash3's final mix, since slugs often differ in their last letter alone. */
export function markOf(text: string): string {
  const normal = text.normalize()
  const room = MOST_BYTES_A_CHARACTER * normal.length
  if (bytes.length < room) bytes = new Uint8Array(room)
  const { written } = encoder.encodeInto(normal, bytes)
  let hash = 0x811C9DC5
  for (let at = 0; at < written; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193)
  hash = Math.imul(hash ^ hash >>> 16, 0x85EBCA6B)
  hash = Math.imul(hash ^ hash >>> 13, 0xC2B2AE35)
  let rest = (hash ^ hash >>> 16) >>> 0
  let mark = ''
  while (mark.length < MARK_LENGTH) {
    mark += DIGITS.charAt(rest % DIGITS.length)
    rest = Math.floor(rest / DIGITS.length)
  }
  return mark
}

/** Older links marked a slug as it was written. These are the usual ways in which it may have been. */
function otherCasesOf(slug: string): string[] {
  const lower = slug.toLowerCase()
  const capitalised = (firstLetters: RegExp): string => lower.replace(firstLetters, letter => letter.toUpperCase())
  return [slug.toUpperCase(), capitalised(/\p{L}/u), capitalised(/(?<!\p{L})\p{L}/gu)]
}

const SPELLINGS: ((card: Named) => string[])[] = [
  ({ slug }) => [slug],
  ({ slug }) => [slug.toLowerCase()],
  ({ formerSlugs = [] }) => formerSlugs.flatMap(slug => [slug, slug.toLowerCase()]),
  ({ slug, formerSlugs = [] }) => [slug, ...formerSlugs].flatMap(otherCasesOf),
]

export function encodeOrder(cards: readonly Named[]): string {
  const written = cards.map(({ slug }) => slug.normalize())
  const folded = written.map(slug => slug.toLowerCase().normalize())
  // In lower case, so that the code outlives a change of case, unless only their case tells two slugs apart.
  const slugs = new Set(folded).size === cards.length ? folded : written
  const spellings = [...new Set([...slugs, ...written])]
  // Even with 1,000 cards, most salts give every spelling a mark of its own.
  const salt = [...DIGITS].find(salt => new Set(spellings.map(slug => markOf(salt + slug))).size === spellings.length)!
  const body = VERSION + salt + slugs.map(slug => markOf(salt + slug)).join('')
  return body + markOf(body)
}

/** How many cards a code names, whether or not the album has them */
export const countNamedBy = (code: string): number => code.slice(2, -MARK_LENGTH).length / MARK_LENGTH

/** The cards of `deck` that the code names, in its order. Undefined if it is damaged. */
export function cardsNamedBy<T extends Named>(code: string, deck: readonly T[]): T[] | undefined {
  const body = code.slice(0, -MARK_LENGTH)
  if (!SHAPE.test(code) || body + markOf(body) !== code) return undefined
  const marks = body.slice(2).match(/.{4}/g)!
  const byMark = new Map<string, T>()
  // The surest spellings come first, so a card's present slug wins over another's former one.
  for (const spellingsOf of SPELLINGS) {
    if (marks.every(mark => byMark.has(mark))) break
    for (const card of deck) {
      for (const mark of spellingsOf(card).map(slug => markOf(code.charAt(1) + slug))) {
        if (!byMark.has(mark)) byMark.set(mark, card)
      }
    }
  }
  return [...new Set(marks.flatMap(mark => byMark.get(mark) ?? []))]
}

/** The cards that the code names, and then the others. Undefined if it is damaged, or names none. */
export function decodeOrder<T extends Named>(code: string, deck: readonly T[]): T[] | undefined {
  const named = cardsNamedBy(code, deck)
  return named?.length ? [...new Set([...named, ...deck])] : undefined
}
