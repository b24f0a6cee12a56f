// Renames a card, with its files and its places in named orders and among the openers.
import { posix } from 'node:path'
import { castArray, compact, uniqBy } from 'lodash-es'
import type { Change } from '../../album/change/change.ts'
import { listsOf, saveLists, withSlugsReplaced } from '../../album/change/slug-lists.ts'
import { slugOf } from '../../album/change/slug.ts'
import type { JsonChanges } from '../../album/json/edit.ts'
import { looseName } from '../../album/read/folder.ts'
import { isJsonName, stemOf } from '../../album/read/json-names.ts'
import type { CardSource } from '../../album/read/source.ts'
import type { AlbumState } from '../album-state.ts'
import { blocked, refusal } from '../refusals.ts'
import { filesOfSlug, openTarget } from './target.ts'

export const MEDIA_KEYS = ['audio', 'front', 'back', 'lyrics'] as const
const LONGEST_SLUG = 80
/** What some disk refuses in a name, or hides, or keeps for a device */
const UNSAFE_SLUG = /[<>:"/\\|?*\p{Cc}]|^[.~]|\.$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/iu

export const mediaOf = (card: CardSource, key: typeof MEDIA_KEYS[number]): CardSource['front'] =>
  key === 'audio' ? card.master : card[key]

function refuseSlug({ source }: AlbumState, file: string, slug: string): void {
  if (UNSAFE_SLUG.test(slug) || slug.length > LONGEST_SLUG) {
    throw refusal('A slug names files, so it cannot hold any of < > : " / \\ | ? *, start or end with a dot, '
      + `be a device's name, or be over ${LONGEST_SLUG} letters long.`)
  }
  // The card's file would be read under another name.
  if (isJsonName(slug) || !looseName(slug)) throw refusal('A slug cannot be blank, or end in ".json".')
  for (const other of source.cardFiles.filter(other => other.file !== file)) {
    const isOf = (name: unknown): boolean => looseName(String(name)) === looseName(slug)
    if (isOf(slugOf(other))) throw refusal(`"${slug}" is the slug of ${other.file}.`)
    if (castArray(other.written?.formerSlugs ?? []).some(isOf)) {
      throw refusal(`"${slug}" is a former slug of ${other.file}, and old links lead there.`)
    }
  }
}

/** Moves every file that is named by the slug, drafts and source files too. It gives the paths that the card needs. */
async function moveMedia(state: AlbumState, change: Change, card: CardSource, slug: string): Promise<JsonChanges> {
  const { cards, back } = state.source
  const others = cards.filter(other => other !== card).flatMap(other => MEDIA_KEYS.map(key => mediaOf(other, key)))
  const shared = new Set(compact([back, ...others]).map(({ path }) => path))
  const isNewName = looseName(slug) !== looseName(card.slug)
  const moves = new Map<string, string>()
  for (const key of MEDIA_KEYS) {
    const [taken] = isNewName ? await filesOfSlug(state, key, slug) : []
    if (taken) throw refusal(`${taken.file} is in the way. Move it, and try again.`)
    for (const { file, path } of await filesOfSlug(state, key, card.slug)) {
      const ending = posix.basename(file).split('.').slice(card.slug.split('.').length)
      if (!shared.has(path)) moves.set(file, posix.join(posix.dirname(file), [slug, ...ending].join('.')))
    }
  }
  for (const [file, to] of moves) change.move(file, to)

  const paths: JsonChanges = {}
  for (const key of MEDIA_KEYS) {
    const file = mediaOf(card, key)?.file
    const isSoundOfFace = key === 'audio' && !card.values.audio && file === card.front?.file
    if (!file || isSoundOfFace) continue
    if (card.values[key] && moves.has(file)) paths[key] = moves.get(file)
    // Another card uses it too, so it keeps its name.
    if (!card.values[key] && !moves.has(file)) paths[key] = file
  }
  return paths
}

/** @param wanted If it is empty, the slug is the name of the card's file. */
export async function renameCard(state: AlbumState, change: Change, file: string, wanted: string): Promise<void> {
  const { card, values } = openTarget(state, file)
  if (!card) throw blocked('Fix this card\'s errors before you rename it.')
  const stem = stemOf(posix.basename(file))
  const slug = wanted || stem
  const written = values.slug && wanted ? slug : undefined
  if (slug === card.slug) return change.setKeys(file, { slug: written }, values)
  refuseSlug(state, file, slug)

  const paths = await moveMedia(state, change, card, slug)
  const known = [...card.values.formerSlugs ?? [], card.slug]
  const formerSlugs = uniqBy(known, looseName).filter(former => looseName(former) !== looseName(slug))
  const keys = { slug: written, formerSlugs: formerSlugs.length ? formerSlugs : undefined }
  change.setKeys(file, { ...keys, ...paths }, values)
  if (stem !== slug) change.move(file, posix.join(posix.dirname(file), `${slug}.json`))
  const names = new Set([card.slug, ...card.formerSlugs].map(looseName))
  const lists = withSlugsReplaced(listsOf(state.source), name => [names.has(looseName(name)) ? slug : name])
  saveLists(state.source, change, lists)
}
