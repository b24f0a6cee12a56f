import type { Card } from '../album/pressed.ts'
import { encodeOrder } from './code.ts'

/** A fragment never reaches the host, so its length has no limit there, and an offline copy opens it. */
const PREFIX = '#order='

export const fragmentOf = (cards: readonly Pick<Card, 'slug'>[]): string => PREFIX + encodeOrder(cards)

/** Punctuation that a sentence left on the link's end is no part of the code. */
export const codeIn = (fragment: string): string | undefined =>
  fragment.startsWith(PREFIX) ? fragment.slice(PREFIX.length).replace(/(?:[.,;:!?)\]'"/]|&.*)+$/, '') : undefined
