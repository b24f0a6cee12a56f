// What a change asks of an album's files before it touches them.
import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { InputError } from '../../system/problems.ts'
import { isWithin } from '../read/folder.ts'
import { fault } from '../../system/fault.ts'

export const readIfThere = (path: string): Buffer | undefined => existsSync(path) ? readFileSync(path) : undefined

export const isSameContent = (a?: Buffer, b?: Buffer): boolean => a && b ? a.equals(b) : a === b

/** True too for a link that leads nowhere, as one may while it is kept aside */
export const isThere = (path: string): boolean => !!lstatSync(path, { throwIfNoEntry: false })

/** On most disks a name that differs only in case is the file itself. */
export function isInTheWay(path: string, moved?: string): boolean {
  const there = lstatSync(path, { throwIfNoEntry: false })
  const isItself = moved?.toLowerCase() === path.toLowerCase() && isThere(moved) && there?.ino === lstatSync(moved).ino
  return !!there && !isItself
}

/** A file or a folder of the album may be a link to anywhere, and so may each folder above it. */
export function isInAlbum(root: string, path: string): boolean {
  let existing = path
  while (!existsSync(existing)) existing = dirname(existing)
  return isWithin(root, path) && (!existsSync(root) || isWithin(realpathSync(root), realpathSync(existing)))
}

export function refuseOutside(root: string, path: string): void {
  if (isInAlbum(root, path)) return
  const message = `"${relative(root, path)}" lies outside the album folder, by a link or by its path.`
  throw new InputError(fault('outside-album', {}, message))
}
