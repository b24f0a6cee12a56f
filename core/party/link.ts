// A listening party's link. docs/formats.md describes it.
import type { Card } from '../album/pressed.ts'
import { codeIn, fragmentOf, startTimeIn } from '../order/link.ts'
import type { Seconds } from '../units.ts'

export interface Invitation {
  code: string
  /** The Unix time of the first downbeat */
  start: Seconds
}

/** Ten digits: from 2001 to 2286. One that has lost a digit, or counts milliseconds, is no such time. */
export const isStartTime = (time: Seconds): boolean => time >= 1e9 && time < 1e10

export const partyFragmentOf = (cards: readonly Pick<Card, 'slug'>[], start: Seconds): string =>
  `${fragmentOf(cards)}&at=${Math.round(start)}`

/** Undefined if its time is damaged. Punctuation that a sentence left on its end is no damage. */
export function readInvitation(fragment: string): Invitation | undefined {
  const code = codeIn(fragment)
  const start = Number(/^(\d+(?:\.\d+)?)[.,;:!?)\]'"/]*$/.exec(startTimeIn(fragment) ?? '')?.[1])
  return code && isStartTime(start) ? { code, start } : undefined
}
