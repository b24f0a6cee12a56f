import type { Card } from '../album/pressed.ts'
import { encodeOrder } from './code.ts'

/** A fragment never reaches the host, so its length has no limit there, and an offline copy opens it. */
const PREFIX = '#order='

export const fragmentOf = (cards: readonly Pick<Card, 'slug'>[]): string => PREFIX + encodeOrder(cards)

/** As it is written. It makes the link a listening party's. */
export const startTimeIn = (fragment: string): string | undefined => /&(?:amp;)?at=([^&]*)/.exec(fragment)?.[1]

/** Punctuation that a sentence left on the link's end is no part of the code. */
export const codeIn = (fragment: string): string | undefined =>
  fragment.startsWith(PREFIX) ? fragment.slice(PREFIX.length).replace(/(?:[.,;:!?)\]'"/]|&.*)+$/, '') : undefined
