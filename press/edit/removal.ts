// Removes cards. Their files are kept among those that were replaced, and the record of imports says where.
import { compact, memoize, uniq } from 'lodash-es'
import { hashFile } from '../hash.ts'
import {
  emptyRecord, HASH_LENGTH, type KeptFile, LEDGER_FILE, ledgerBytes, readLedger, remember, removedCardsOf,
} from '../import/ledger.ts'
import { matchKey } from '../import/names.ts'
import { isSlotsOwn } from '../import/replace.ts'
import { type CardSource, countUses } from '../read/album.ts'
import { looseName } from '../read/folder.ts'
import { MEDIA_KEYS, mediaOf } from './cards.ts'
import type { Change } from './change.ts'
import { recordFinder } from './guesses.ts'
import { listsOf, placesOf, saveLists, withSlugsReplaced } from './places.ts'
import { namesOf, slugOf } from './slug.ts'
import type { AlbumState } from './state.ts'
import { cardsByFile, findCardFile } from './target.ts'

export async function removeCards(state: AlbumState, change: Change, files: string[]): Promise<void> {
  const { source } = state
  const leaving = uniq(files).map(file => findCardFile(state, file))
  const byFile = cardsByFile(source)
  const cards = compact(files.map(file => byFile.get(file)))
  const usesOf = countUses({ ...source, cards: source.cards.filter(card => !cards.includes(card)) })
  // A stray copy has the slug of a card that stays.
  const staying = new Set(source.cardFiles.filter(json => !leaving.includes(json)).map(json => looseName(slugOf(json))))
  const names = new Set(leaving.flatMap(namesOf).filter(name => !staying.has(name)))
  const isLeaving = (slug: string): boolean => names.has(looseName(slug))
  const retire = memoize((file: string) => change.retire(file))
  const retireMedia = (card: CardSource): KeptFile[] => MEDIA_KEYS.flatMap((key) => {
    const media = mediaOf(card, key)
    if (!media) return []
    return { file: media.file, keptAs: isSlotsOwn(media, key, usesOf(media.path) + 1) ? retire(media.file) : undefined }
  })

  const ledger = await readLedger(state.root)
  const earlier = removedCardsOf(state.root, ledger.cards)
  const recordOf = recordFinder(state.root, ledger)
  const isInUse = (slug: string): boolean => source.cardFiles.some(json => namesOf(json).includes(looseName(slug)))
  for (const json of leaving) {
    const card = byFile.get(json.file)
    const slug = slugOf(json)
    const kept = [{ file: json.file, keptAs: retire(json.file) }, ...card ? retireMedia(card) : []]
    const hash = card && (await hashFile(card.master.path)).slice(0, HASH_LENGTH)
    // A card that was renamed by hand is known by its master.
    const known = recordOf(namesOf(json))
      ?? ledger.cards.find(other => hash && hash === other.master?.hash && !other.removed && !isInUse(other.slug))
    if (!isLeaving(slug) || (!card && !known)) continue
    const record = known ?? { slug, ...emptyRecord(), names: uniq([card!.values.title, slug].map(matchKey)) }
    if (!known) ledger.cards.push(record)
    if (hash) remember(record.seen, hash)
    record.slug = slug
    record.removed = { files: kept, places: placesOf(source, namesOf(json), isLeaving, earlier) }
  }
  if (ledger.cards.length) change.write(LEDGER_FILE, ledgerBytes(ledger))
  saveLists(source, change, withSlugsReplaced(listsOf(source), slug => isLeaving(slug) ? [] : [slug]))
}
