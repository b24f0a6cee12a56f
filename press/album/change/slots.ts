import { posix } from 'node:path'
import type { Change } from './change.ts'
import type { JsonChanges } from '../json/edit.ts'
import { FOLDERS, type MediaKey } from '../layout.ts'
import type { AlbumPath } from '../read/folder.ts'

/** The slug of the deck's back. No card's starts with "_", so none can take this for its own. */
export const DECK_BACK = '_deck'

/** The place of a master, a picture or lyrics in a card, or in the album's own file */
export interface Slot {
  folder: MediaKey
  slug: string
  current?: AlbumPath
  /** The JSON names the file, so the slug would not find it. */
  isNamed: boolean
}

export interface Replacement {
  file: string
  /** What the JSON needs, to find the new file */
  keys: JsonChanges
  /** A sentence on where the old file is, if there was one */
  fateOfOld: string
}

/** A file that lies elsewhere, or that another card uses too, is the band's to move. */
export const isSlotsOwn = ({ file }: AlbumPath, folder: MediaKey, uses: number): boolean =>
  posix.dirname(file).toLowerCase() === FOLDERS[folder] && uses <= 1

/** @param isOwnFace The file is both a card's master and its face. */
export async function fillSlot(
  album: { usesOf: (path: string) => number, isDryRun: boolean }, change: Change, slot: Slot,
  content: { type: string } & ({ path: string } | { bytes: Buffer }), isOwnFace: boolean = false,
): Promise<Replacement> {
  const { folder, slug, current, isNamed } = slot
  const file = `${FOLDERS[folder]}/${slug}.${content.type}`
  const isOurs = current && isSlotsOwn(current, folder, album.usesOf(current.path) - Number(isOwnFace))
  const kept = isOurs ? change.retire(current.file) : current?.file
  if ('path' in content) await change.copyIn(content.path, file)
  else change.create(file, content.bytes)
  return {
    file,
    keys: isNamed || (current && !isOurs) ? { [folder]: file } : {},
    fateOfOld: kept ? ` The old one ${album.isDryRun ? 'would be' : 'is'} kept as ${kept}.` : '',
  }
}
