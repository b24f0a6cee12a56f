// Renames and removes cards, with their files and their places in named orders.
import { posix } from 'node:path'
import { castArray, compact, isPlainObject, uniqBy } from 'lodash-es'
import { FOLDERS } from '../import/destination.ts'
import { isSlotsOwn } from '../import/replace.ts'
import { InputError } from '../problems.ts'
import { type CardSource, countUses } from '../read/album.ts'
import { looseName } from '../read/folder.ts'
import { stemOf } from '../read/json-names.ts'
import type { Change } from './files.ts'
import type { JsonChanges } from './json.ts'
import type { AlbumState } from './state.ts'
import { cardsByFile, findCardFile, openTarget, slugOf } from './target.ts'

const MEDIA_KEYS = ['audio', 'front', 'back'] as const
const LONGEST_SLUG = 80
/** What some disk refuses in a name, or hides, or keeps for a device */
const UNSAFE_SLUG = /[<>:"/\\|?*\p{Cc}]|^[.~]|\.$|^(?:con|prn|aux|nul|com\d|lpt\d)$/iu

const mediaOf = (card: CardSource, key: typeof MEDIA_KEYS[number]): CardSource['front'] =>
  key === 'audio' ? card.master : card[key]

/** @param replace Gives what stands in a slug's place: another, or nothing. An order with no card left is taken out. */
function updateOrders({ source: { albumFile } }: AlbumState, change: Change, replace: (slug: string) => string[]): void {
  const { file, written } = albumFile
  if (!Array.isArray(written?.orders)) return
  const orders = written.orders.flatMap((order) => {
    if (!isPlainObject(order) || !Array.isArray(order.cards)) return [order]
    const cards = order.cards.flatMap((slug: unknown) => typeof slug === 'string' ? replace(slug) : slug)
    return cards.length ? [{ ...order, cards }] : []
  })
  change.setKeys(file, { orders: orders.length ? orders : undefined }, written)
}

function refuseSlug({ source }: AlbumState, file: string, slug: string): void {
  if (UNSAFE_SLUG.test(slug) || slug.length > LONGEST_SLUG) {
    throw new InputError(`A slug names files, so it cannot hold any of < > : " / \\ | ? *, start or end with a dot, `
      + `be a device's name, or be over ${LONGEST_SLUG} letters long.`)
  }
  for (const other of source.cardFiles.filter(other => other.file !== file)) {
    const isOf = (name: unknown): boolean => looseName(String(name)) === looseName(slug)
    if (isOf(slugOf(other))) throw new InputError(`"${slug}" is the slug of ${other.file}.`)
    if (castArray(other.written?.formerSlugs ?? []).some(isOf)) {
      throw new InputError(`"${slug}" is a former slug of ${other.file}, and old links lead there.`)
    }
  }
}

/** Moves every file that is named by the slug, drafts and source files too. It gives the paths that the card needs. */
async function moveMedia(state: AlbumState, change: Change, card: CardSource, slug: string): Promise<JsonChanges> {
  const { folder, cardFiles, cards, back } = state.source
  const slugs = new Set(cardFiles.map(json => looseName(slugOf(json))))
  const others = cards.filter(other => other !== card).flatMap(({ master, front, back }) => [master, front, back])
  const shared = new Set(compact([back, ...others]).map(({ file }) => looseName(file)))
  const moves = new Map<string, string>()
  for (const key of MEDIA_KEYS) {
    const taken = Object.values(await folder!.namesFor(FOLDERS[key], slug, slugs)).flat()
    const isNewName = looseName(slug) !== looseName(card.slug)
    if (isNewName && taken.length) throw new InputError(`${FOLDERS[key]}/${taken[0]} is in the way. Move it, and try again.`)
    for (const name of Object.values(await folder!.namesFor(FOLDERS[key], card.slug, slugs)).flat()) {
      const { file } = await folder!.open(`${FOLDERS[key]}/${name}`)
      const ending = name.split('.').slice(card.slug.split('.').length)
      if (!shared.has(looseName(file))) moves.set(file, posix.join(posix.dirname(file), [slug, ...ending].join('.')))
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

/** @param wanted With none, the slug is the name of the card's file. */
export async function renameCard(state: AlbumState, change: Change, file: string, wanted?: string): Promise<void> {
  const { card, values } = openTarget(state, file)
  if (!card) throw new InputError('Fix this card\'s errors before you rename it.')
  const stem = stemOf(posix.basename(file))
  const slug = wanted?.trim().normalize('NFC') || stem
  if (slug === card.slug) return change.setKeys(file, { slug: wanted }, values)
  refuseSlug(state, file, slug)

  const paths = await moveMedia(state, change, card, slug)
  const known = [...card.values.formerSlugs ?? [], card.slug]
  const formerSlugs = uniqBy(known, looseName).filter(former => looseName(former) !== looseName(slug))
  const keys = { slug: values.slug && wanted && slug, formerSlugs: formerSlugs.length ? formerSlugs : undefined }
  change.setKeys(file, { ...keys, ...paths }, values)
  if (stem !== slug) change.move(file, posix.join(posix.dirname(file), `${slug}.json`))
  const names = new Set([card.slug, ...card.formerSlugs].map(looseName))
  updateOrders(state, change, written => [names.has(looseName(written)) ? slug : written])
}

/** Their files are kept among those that were replaced. */
export function removeCards(state: AlbumState, change: Change, files: string[]): void {
  const byFile = cardsByFile(state.source)
  const removed = compact(files.map(file => byFile.get(file)))
  const usesOf = countUses({ ...state.source, cards: state.source.cards.filter(card => !removed.includes(card)) })
  const media = removed.flatMap(card => MEDIA_KEYS.flatMap((key) => {
    const found = mediaOf(card, key)
    return found && isSlotsOwn(found, key, usesOf(found.path) + 1) ? found.file : []
  }))
  const slugs = files.map(file => slugOf(findCardFile(state, file)))
  for (const file of new Set([...files, ...media])) change.retire(file)
  const names = new Set([...slugs, ...removed.flatMap(({ formerSlugs }) => formerSlugs)].map(looseName))
  updateOrders(state, change, written => names.has(looseName(written)) ? [] : [written])
}
