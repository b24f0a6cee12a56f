// What has been typed or tapped and is not in the album's files yet, and how it stands to them.
import { get, isEqual } from 'lodash-es'
import type { LyricLine } from '../album/lyrics.ts'
import type { Command, KeyPath } from './commands.ts'
import type { CardView, EditorView, FileView } from './view.ts'

/** Stands for the file of a form that is about several cards. */
export const WHOLE_DECK = ''
/** Ends the path of a list's item that has not been added yet. */
export const NEW_ITEM = 'new'

export interface Spot {
  /** A draft is a form that is sent as a whole, by its own button. */
  kind: 'value' | 'lyrics' | 'draft'
  file: string
  path: KeyPath
}

export interface Unsaved extends Spot {
  id: string
  value?: unknown
  /** As it was typed */
  text?: string
  /** The value that it was typed over, or the version of the lyrics */
  was?: unknown
  /** By these its card is found after a rename, and named after a removal. */
  card?: Pick<CardView, 'title' | 'page' | 'formerPages'>
  /** The list in one of whose items it lies, as that was last seen */
  list?: unknown[]
  /** The files of the cards that a draft is for */
  cards?: string[]
  /** It is finished, and is saved as soon as it can be. */
  isDue?: boolean
  refusal?: string
  /** What it belonged to, and is no longer there */
  lacks?: 'card' | 'item'
}

export const isAt = (work: Unsaved, { kind, file, path }: Spot): boolean =>
  !work.lacks && work.kind === kind && work.file === file && isEqual(work.path, path)

const cardAt = ({ file }: Spot, { cards }: EditorView): CardView | undefined =>
  cards.find(card => card.file === file)

export const fileAt = (spot: Spot, view: EditorView): FileView | undefined =>
  spot.file === view.album.file ? view.album : cardAt(spot, view)

/** What an edit at this spot would replace */
export function savedAt(spot: Spot, view: EditorView): unknown {
  if (spot.kind === 'lyrics') return cardAt(spot, view)?.lyrics?.version
  return get(fileAt(spot, view)?.values, spot.path)
}

/** Where an item of a list now stands, or -1. One that is not found in a list of the same length has been edited. */
export function indexAfter(before: unknown[], index: number, now: unknown[]): number {
  const isRestSame = isEqual(now.toSpliced(index, 1), before.toSpliced(index, 1)) && now.length === before.length
  if (isRestSame || isEqual(now[index], before[index])) return index
  const found = now.findIndex(item => isEqual(item, before[index]))
  if (found >= 0) return found
  const isEdited = now.length === before.length && !before.some(item => isEqual(item, now[index]))
  return isEdited ? index : -1
}

function findCard({ file, card }: Unsaved, cards: CardView[]): CardView | undefined {
  const isRenamed = ({ page, formerPages }: CardView): boolean =>
    !!card && (page === card.page || formerPages.includes(card.page) || card.formerPages.includes(page))
  return cards.find(other => other.file === file) ?? cards.find(isRenamed)
}

function withCardFollowed(work: Unsaved, { cards }: EditorView): Unsaved {
  const found = findCard(work, cards)
  if (!found) return work.card ? { ...work, lacks: 'card' } : work
  const { file, title, page, formerPages, values } = found
  // A file that cannot be read has no title to give.
  const card = values || !work.card ? { title, page, formerPages } : work.card
  return { ...work, file, card, lacks: work.lacks === 'item' ? 'item' : undefined }
}

function withItemFollowed(work: Unsaved, view: EditorView): Unsaved {
  const [key, index] = work.path
  const values = fileAt(work, view)?.values
  if (!values || typeof index !== 'number') return work
  const list = [values[key!] ?? []].flat()
  const before = work.list ?? list
  const hasLostItem = work.lacks === 'item'
  const now = hasLostItem ? list.findIndex(item => isEqual(item, before[index])) : indexAfter(before, index, list)
  if (now < 0) return { ...work, lacks: 'item' }
  return { ...work, path: work.path.with(1, now), list, lacks: undefined }
}

/** It keeps to its card when that is renamed, and to its item when a list is rearranged. */
export const followed = (work: Unsaved, view: EditorView): Unsaved =>
  withItemFollowed(withCardFollowed(work, view), view)

/** The file has this very value, as after a save whose answer a reload cut off. */
export function isInFile(work: Unsaved, view: EditorView): boolean {
  if (work.kind !== 'value' || work.lacks || !fileAt(work, view)?.values) return false
  const saved = savedAt(work, view)
  if (work.path[0] === 'slug' && work.value === cardAt(work, view)?.slug) return true
  // Prose may be written as a list of lines.
  return isEqual(work.value, saved) || (Array.isArray(saved) && work.value === saved.join('\n'))
}

/** The file has been changed since, by hand or in another tab. */
export function isStale(work: Unsaved, view: EditorView): boolean {
  if (work.kind === 'draft' || work.lacks || !fileAt(work, view)?.values) return false
  return !isEqual(work.was, savedAt(work, view)) && !isInFile(work, view)
}

/** There is none for work that must wait. */
export function commandFor(work: Unsaved, view: EditorView): Command | undefined {
  const { kind, file, path, value, was } = work
  if (!work.isDue || work.lacks || !fileAt(work, view)?.values || isStale(work, view)) return undefined
  if (kind === 'lyrics') return { name: 'lyrics', file, lines: value as LyricLine[], was: was as string | undefined }
  return { name: 'set', edits: [{ file, path, value, was }] }
}
