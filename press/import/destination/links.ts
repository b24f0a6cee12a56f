import { relative } from 'node:path'
import { isInAlbum } from '../../album/change/files.ts'
import { fault } from '../../system/fault.ts'
import { AlbumError } from '../../system/problems.ts'

/** Stops the import before it reads a file or a folder that a link has put outside the album. */
export function refuseLinkOut(root: string, path: string): void {
  if (isInAlbum(root, path)) return
  const message = 'A link puts this outside the album folder. Copy what it leads to into the album.'
  throw AlbumError.of(relative(root, path), fault('symbolic-link', {}, message))
}
