// Removes cards. Their files are kept among those that were replaced, and the record of imports says where.
import { compact, difference, memoize, uniq } from 'lodash-es'
import type { Change } from '../../album/change/change.ts'
import { PlaceKeeper } from '../../album/change/places.ts'
import { isSlotsOwn } from '../../album/change/slots.ts'
import { listsOf, saveLists, withSlugsReplaced } from '../../album/change/slug-lists.ts'
import { namesOf, slugOf } from '../../album/change/slug.ts'
import { LEDGER_FILE } from '../../album/layout.ts'
import { looseName } from '../../album/read/folder.ts'
import type { JsonFile } from '../../album/read/keys/fields.ts'
import { type CardSource, countUses } from '../../album/read/source.ts'
import {
  emptyRecord, HASH_LENGTH, type KeptFile, type Ledger, ledgerBytes, readLedger, remember, removedCardsOf, matchKey,
} from '../../import/index.ts'
import { hashFile } from '../../system/hash.ts'
import { type AlbumState, cardsByFile } from '../album-state.ts'
import { MEDIA_KEYS, mediaOf } from './rename.ts'
import { findCardFile } from './target.ts'
import { recordFinder } from './trust.ts'

type NamedRecord = Ledger['cards'][number]

/** Gives each file that a card has. One that lies elsewhere, or that a card which stays uses too, is not moved. */
function fileRetirer(
  { source }: AlbumState, change: Change, leaving: CardSource[],
): (file: string, card?: CardSource) => KeptFile[] {
  const usesOf = countUses({ ...source, cards: source.cards.filter(card => !leaving.includes(card)) })
  const retire = memoize((file: string) => change.retire(file))
  const retireMedia = (card: CardSource): KeptFile[] => MEDIA_KEYS.flatMap((key) => {
    const media = mediaOf(card, key)
    if (!media) return []
    const isOwn = isSlotsOwn(media, key, usesOf(media.path) + 1)
    return { file: media.file, keptAs: isOwn ? retire(media.file) : undefined }
  })
  return (file, card) => [{ file, keptAs: retire(file) }, ...card ? retireMedia(card) : []]
}

/** The record by which a card's master will be known when it comes again. A card that was written by hand gets one. */
async function recordFor(
  { root, source }: AlbumState, ledger: Ledger, json: JsonFile<unknown>, card?: CardSource,
): Promise<NamedRecord | undefined> {
  const named = recordFinder(root, ledger)(namesOf(json))
  if (!card) return named
  const hash = (await hashFile(card.master.path)).slice(0, HASH_LENGTH)
  // A card that was renamed by hand is known by its master.
  const isUnclaimed = ({ slug, removed }: NamedRecord): boolean =>
    !removed && !source.cardFiles.some(other => namesOf(other).includes(looseName(slug)))
  let record = named ?? ledger.cards.find(other => other.master?.hash === hash && isUnclaimed(other))
  if (!record) {
    record = { slug: card.slug, ...emptyRecord(), names: uniq([card.values.title, card.slug].map(matchKey)) }
    ledger.cards.push(record)
  }
  remember(record.seen, hash)
  return record
}

export async function removeCards(state: AlbumState, change: Change, files: string[]): Promise<void> {
  const { root, source } = state
  const leaving = uniq(files).map(file => findCardFile(state, file))
  const byFile = cardsByFile(source)
  const retireFiles = fileRetirer(state, change, compact(files.map(file => byFile.get(file))))
  // A stray copy has the slug of a card that stays.
  const staying = new Set(difference(source.cardFiles, leaving).map(json => looseName(slugOf(json))))
  const names = new Set(leaving.flatMap(namesOf).filter(name => !staying.has(name)))
  const isLeaving = (slug: string): boolean => names.has(looseName(slug))

  const ledger = await readLedger(root)
  const keeper = new PlaceKeeper(source, removedCardsOf(root, ledger.cards))
  for (const json of leaving) {
    const card = byFile.get(json.file)
    const kept = retireFiles(json.file, card)
    if (!isLeaving(slugOf(json))) continue
    const record = await recordFor(state, ledger, json, card)
    if (!record) continue
    record.slug = slugOf(json)
    record.removed = { files: kept, places: keeper.placesOf(record.slug, isLeaving) }
  }
  if (ledger.cards.length) change.write(LEDGER_FILE, ledgerBytes(ledger))
  saveLists(source, change, withSlugsReplaced(listsOf(source), slug => isLeaving(slug) ? [] : [slug]))
}
