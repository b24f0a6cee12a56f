import { memoize, uniq } from 'lodash-es'
import { plainSlug } from '../../album/page-names.ts'
import type { Entry } from './entries.ts'
import { matchKey, tidyTitle } from '../names/titles.ts'
import { plainStemOf } from '../names/shop-names.ts'

/** A card that has no record, and whose title is not the one that its slug came from, is known by its slug too. */
export function isKnownBySlug({ slug, card, record }: Entry): boolean {
  return !record.names.length && (!card || !slug.startsWith(plainSlug(card.values.title)))
}

/** A card may have a shop's whole name for its title. */
const formsOf = memoize((title: string): string[] => {
  const plain = plainStemOf(title)
  return plain === title ? [title] : [title, tidyTitle(plain)]
})

/** The `matchKey` of each name under which a card's files may come */
export function namesOfEntry(entry: Entry): string[] {
  const { slug, card, record } = entry
  const names = card ? [...formsOf(card.values.title), ...card.formerSlugs] : []
  if (isKnownBySlug(entry)) names.push(slug)
  return uniq([...record.names, ...names.map(matchKey)])
}
