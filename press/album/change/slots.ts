import { posix } from 'node:path'
import type { Change } from './change.ts'
import type { JsonChanges } from '../json/edit.ts'
import type { AlbumPath } from '../read/folder.ts'
import type { Destination } from '../../import/destination/destination.ts'
import { type Folder, FOLDERS } from '../layout.ts'
import type { Found } from '../../import/files/scan.ts'

/** The place of a master, a picture or lyrics in a card, or in the album's own file */
export interface Slot {
  folder: Exclude<Folder, 'cards'>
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
export const isSlotsOwn = ({ file }: AlbumPath, folder: Slot['folder'], uses: number): boolean =>
  posix.dirname(file).toLowerCase() === FOLDERS[folder] && uses <= 1

/** @param isOwnFace The file is both a card's master and its face. */
export async function fillSlot(
  album: Pick<Destination, 'usesOf' | 'isDryRun'>, change: Change, slot: Slot,
  content: Pick<Found, 'type'> & ({ path: string } | { bytes: Buffer }), isOwnFace: boolean = false,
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
