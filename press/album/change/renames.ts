// The steps of a change as the disk sees them. Each is one rename, and can be taken back from what the disk holds.
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, relative } from 'node:path'
import { noop } from 'lodash-es'
import { temporaryIn, temporaryPathIn, isTemporary } from '../../system/disk/temporaries.ts'
import { makeFolder, writeIn } from '../../system/disk/folders.ts'
import { renameNow } from '../../system/disk/rename.ts'
import { hashFileNow } from '../../system/hash.ts'
import { isJsonName } from '../read/json-names.ts'
import { BrokenJsonError } from '../json/document.ts'
import { isInTheWay, isThere } from './files.ts'
import { repeatChange } from '../json/merge.ts'

/** Paths are whole ones. */
export interface PlannedRename {
  from: string
  to: string
  /** What `to` holds until it is overwritten */
  replaces?: Buffer
  /** The file is new to the album. */
  isNew?: boolean
}

/** With all that is needed to take it back */
export interface Rename extends Pick<PlannedRename, 'from' | 'to'> {
  /** Of a file that is new to the album */
  hash?: string
  overwrite?: Overwrite
}

interface Overwrite {
  /** A copy of what was there, so that taking it back needs no room on the disk */
  spare: string
  /** In base64, what comes in its place */
  content: string
}

export function move(from: string, to: string): void {
  makeFolder(dirname(to))
  writeIn(dirname(isTemporary(basename(from)) ? to : from), () => renameNow(from, to))
}

/** @param model The file whose permissions it gets. */
export function writeTemporary(path: string, content: Buffer, model?: string): void {
  writeIn(dirname(path), () => {
    writeFileSync(path, content)
    if (model) chmodSync(path, statSync(model).mode)
  })
}

/** Its spare is yet to be written. */
export function reversible({ from, to, replaces, isNew }: PlannedRename): Rename {
  if (!replaces) return { from, to, hash: isNew ? hashFileNow(from) : undefined }
  return { from, to, overwrite: { spare: temporaryPathIn(dirname(to)), content: readFileSync(from, 'base64') } }
}

/** True if a rename has been made and not taken back. Those after it must not stand. */
export function isTaken(renames: Rename[], index: number): boolean {
  const { from, to, overwrite } = renames[index]!
  if (!isThere(to) || isInTheWay(from, to)) return false
  if (overwrite) return isThere(overwrite.spare) && !readFileSync(to).equals(readFileSync(overwrite.spare))
  // If its temporary file has been cleared away, only this tells the new file from the one that was to give way to it.
  const makingWay = renames.slice(0, index).findLast(earlier => earlier.from === to)
  return !makingWay || isThere(makingWay.to)
}

/** What has been edited by hand since stays, and the rest of the file is as it was. */
function takeBackOverwrite(root: string, path: string, { spare, content }: Overwrite): void {
  const now = readFileSync(path)
  const written = Buffer.from(content, 'base64')
  if (now.equals(written)) return move(spare, path)
  if (!isJsonName(path)) return
  // A temporary file beside it would have the spare copies there swept away.
  using temporary = temporaryIn(root)
  try {
    writeTemporary(temporary.path, repeatChange(now, written, readFileSync(spare), noop), path)
  }
  catch (error) {
    throw error instanceof BrokenJsonError ? new Error(`Fix ${relative(root, path)}, which is broken.`) : error
  }
  move(temporary.path, path)
}

/** Takes back those that were taken. It can itself be cut at any moment, and begun again. */
export function takeBack(root: string, renames: Rename[]): void {
  for (const [index, { from, to, hash, overwrite }] of [...renames.entries()].reverse()) {
    if (!isTaken(renames, index)) continue
    // A new file that has been worked on is the band's now, and may need all that came before it.
    if (hash && hashFileNow(to) !== hash) return
    if (overwrite) takeBackOverwrite(root, to, overwrite)
    else move(to, from)
  }
}
