// The album's cards, each with what the record of imports says of them.
import { memoize, partition, uniq } from 'lodash-es'
import { cardFileOf as fileOfSlug } from '../../album/layout.ts'
import { plainSlug } from '../../album/page-names.ts'
import { foldName, looseName } from '../../album/read/folder.ts'
import type { CardSource } from '../../album/read/source.ts'
import { extensionOf, VIDEO_TYPES } from '../../media/types.ts'
import { plainStemOf } from '../names/shop-names.ts'
import { matchKey, tidyTitle } from '../names/titles.ts'
import type { Destination } from './destination.ts'
import { type CardRecord, emptyRecord, isRemoved, type NamedRecord } from './ledger.ts'

/** A card that the album has, or once had */
export interface Entry {
  slug: string
  state: 'present' | 'unreadable' | 'deleted'
  /** As it was read. One that this import has added has none. */
  card?: CardSource
  record: CardRecord
  /** Of its master in the album */
  hash?: string
}

export const cardFileOf = ({ card, slug }: Entry): string => card?.sourceOf('title').file ?? fileOfSlug(slug)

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

type RecordTest = (entry: Entry, record: NamedRecord) => boolean

const hasMasterOf: RecordTest = ({ hash }, { master }) => !!hash && hash === master?.hash

const hasSlugOf: RecordTest = ({ card }, { slug }) =>
  [card!.slug, ...card!.formerSlugs].map(looseName).includes(looseName(slug))

/** Gives each entry its record, and returns the records that are left over. */
function handOut(records: NamedRecord[], entries: Entry[]): NamedRecord[] {
  // A card that has been renamed is known by its master, even if another has taken its slug.
  const hasSlugUnopposed: RecordTest = (entry, record) =>
    hasSlugOf(entry, record) && !entries.some(other => other !== entry && hasMasterOf(other, record))
  const waiting = new Set(entries)
  const left = new Set(records)
  for (const isItsRecord of [hasSlugUnopposed, hasMasterOf, hasSlugOf]) {
    for (const entry of waiting) {
      const record = left.values().find(record => isItsRecord(entry, record))
      if (!record) continue
      // A card that was removed may have been put back by hand.
      entry.record = { ...record, removed: undefined }
      waiting.delete(entry)
      left.delete(record)
    }
  }
  return [...left]
}

export async function findEntries(album: Destination, records: NamedRecord[]): Promise<Entry[]> {
  const { root, source, listing } = album
  const entries: Entry[] = []
  for (const card of source.cards) {
    const hash = await album.hashIfThere(card.master.path)
    entries.push({ slug: card.slug, state: 'present', card, record: emptyRecord(), hash })
  }
  const [removed, others] = partition(records, record => isRemoved(root, record))
  for (const record of handOut(others, entries)) {
    const state = listing.cardSlugs.includes(foldName(record.slug)) ? 'unreadable' : 'deleted'
    entries.push({ slug: record.slug, state, record })
  }
  for (const record of removed) entries.push({ slug: record.slug, state: 'deleted', record })

  // A card with an error and no record is known by the master under its slug, so that it gets no double.
  const known = new Set(entries.map(({ slug }) => foldName(slug)))
  for (const slug of new Set(listing.cardSlugs).difference(known)) {
    const video = listing.filesOf('front', slug).find(path => VIDEO_TYPES.includes(extensionOf(path)))
    const master = listing.filesOf('audio', slug)[0] ?? video
    if (!master || album.usesOf(master)) continue
    entries.push({ slug, state: 'unreadable', record: emptyRecord(), hash: await album.hashIfThere(master) })
  }
  return entries
}
