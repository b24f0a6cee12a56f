import { deburr } from 'lodash-es'
import type { Card } from '../../core/index.ts'

/** A phone's keyboard curls quotes and dashes, and a title may have either kind. */
const plain = (text: string): string => deburr(text.normalize('NFKC')).toLowerCase()
  .replace(/['‘’‚ʼ`´"“”„]/g, '').replace(/\p{Pd}/gu, '-').replace(/\s+/g, ' ').trim()

export const cardsMatching = (cards: readonly Card[], typed: string): Card[] =>
  cards.filter(({ title }) => plain(title).includes(plain(typed)))

/** The one card that can be meant: the only one of that very title, or else the only one that matches. */
export function cardMeantBy(cards: readonly Card[], typed: string): Card | undefined {
  const matches = plain(typed) ? cardsMatching(cards, typed) : []
  const exact = matches.filter(({ title }) => plain(title) === plain(typed))
  const [card, rival] = exact.length ? exact : matches
  return rival ? undefined : card
}
