// What the preview shows after each pressing, and how a page gets from an earlier edition to that.
import { memoize, sortBy } from 'lodash-es'
import type { Card } from '../../../core/album/pressed.ts'
import type { PreviewNews } from '../../../core/preview.ts'
import { hashValue } from '../../system/hash.ts'
import { describeProblem, type Problem } from '../../system/problems.ts'
import type { LiveDeck } from './deck.ts'

export interface Preview {
  deck?: LiveDeck
  /** Those that reading alone does not find */
  pressProblems: Problem[]
  /** It has been pressed without an error, and so there is a deck to show. */
  hasBeenWhole: boolean
  /** The last few, each with the hashes of its cards */
  editions: { id: string, cards: Set<string> }[]
  /** The slug of the card that the latest edition added or changed */
  changed?: string
  news: Pick<PreviewNews, 'edition' | 'problems'>
}

const EDITIONS_KEPT = 8

export const NO_PREVIEW: Preview = {
  pressProblems: [], hasBeenWhole: false, editions: [], news: { edition: '', problems: [] },
}

/** A card that has not changed is the same object. */
const hashOfCard = memoize((card: Card) => hashValue(card))
hashOfCard.cache = new WeakMap()

const cardsOfEdition = ({ editions }: Preview, edition: string): Set<string> | undefined =>
  editions.find(({ id }) => id === edition)?.cards

export function nextPreview(
  last: Preview, deck: LiveDeck | undefined, readProblems: Problem[], pressProblems: Problem[],
): Preview {
  const all = sortBy([...readProblems, ...pressProblems], 'level', 'file')
  const problems = all.map(problem => ({ level: problem.level, text: describeProblem(problem) }))
  const hasBeenWhole = last.hasBeenWhole || !all.some(({ level }) => level === 'error')
  const next = { ...last, deck, pressProblems, hasBeenWhole, news: { ...last.news, problems } }
  if (!deck) return next

  const { cards, ...details } = deck.album
  const hashes = cards.map(hashOfCard)
  const edition = hashValue([details, hashes, deck.wording])
  if (edition === last.news.edition) return next
  const known = cardsOfEdition(last, last.news.edition)
  const changed = known && cards.find(card => !known.has(hashOfCard(card)))?.slug
  const editions = hasBeenWhole ? [...last.editions, { id: edition, cards: new Set(hashes) }] : []
  return { ...next, editions: editions.slice(-EDITIONS_KEPT), changed, news: { edition, problems } }
}

/** The album for a page that has an earlier edition. A card that is as it was there is given by its slug. */
export function albumSince(preview: Preview, since: string): object | undefined {
  if (!preview.deck) return undefined
  const { album, wording } = preview.deck
  const known = cardsOfEdition(preview, since)
  const cards = album.cards.map(card => known?.has(hashOfCard(card)) ? card.slug : card)
  return { ...album, cards, wording, edition: preview.news.edition, changed: preview.changed }
}
