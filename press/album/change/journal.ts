// Makes several renames all or none. They are written down first, so that the next run can take back what a kill cut.
import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { attempt, compact, isError, uniq } from 'lodash-es'
import { z } from 'zod'
import { sleepNow } from '../../system/disk/clean-up.ts'
import { clearTemporary, temporaryIn, isTemporary, sweep } from '../../system/disk/temporaries.ts'
import { writeIn } from '../../system/disk/folders.ts'
import { tryLock } from '../../system/disk/lock.ts'
import { stampOf } from '../../system/hash.ts'
import { InputError } from '../../system/problems.ts'
import { isWithin } from '../read/folder.ts'
import { isInAlbum, isThere } from './files.ts'
import { JOURNAL_FILE, JOURNAL_LOCK_FILE, REPLACED_FOLDER } from '../layout.ts'
import { isTaken, move, type PlannedRename, type Rename, reversible, takeBack, writeTemporary } from './renames.ts'
import { fault } from '../../system/fault.ts'

const POLL_MS = 20

const journalSchema = z.object({
  version: z.literal(1),
  renames: z.array(z.object({
    from: z.string(),
    to: z.string(),
    hash: z.string().optional(),
    overwrite: z.object({ spare: z.string(), content: z.base64() }).optional(),
  })).min(1),
})

let changesOfThisRun = 0

const withPaths = (renames: Rename[], pathOf: (path: string) => string): Rename[] => renames.map((rename) => {
  const { from, to, overwrite } = rename
  const spared = overwrite && { ...overwrite, spare: pathOf(overwrite.spare) }
  return { ...rename, from: pathOf(from), to: pathOf(to), overwrite: spared }
})

const pathsOf = (renames: Rename[]): string[] =>
  compact(renames.flatMap(({ from, to, overwrite }) => [from, to, overwrite?.spare]))

function writeJournal(root: string, renames: Rename[]): void {
  const journal = { version: 1, renames: withPaths(renames, path => relative(root, path).replaceAll(sep, '/')) }
  using temporary = temporaryIn(root)
  writeIn(root, () => writeFileSync(temporary.path, JSON.stringify(journal), { flush: true }))
  move(temporary.path, join(root, JOURNAL_FILE))
}

/** A journal may have come with a copy of the album, from anywhere. */
function staysInAlbum(root: string, renames: Rename[]): boolean {
  // A link that is moved is not followed, but a file that is read or written is.
  const followed = renames.flatMap(({ to, hash, overwrite }) => compact([(hash ?? overwrite) && to, overwrite?.spare]))
  return [...pathsOf(renames).map(dirname), ...followed].every(path => isInAlbum(root, path))
}

function readJournal(root: string): Rename[] {
  const path = join(root, JOURNAL_FILE)
  const text = lstatSync(path).isFile() ? readFileSync(path, 'utf8') : ''
  const { data } = journalSchema.safeParse(attempt(JSON.parse, text))
  const renames = data && withPaths(data.renames, file => join(root, file))
  if (renames && staysInAlbum(root, renames)) return renames
  throw new Error(`Its record, ${JOURNAL_FILE}, is damaged or names files outside the album. `
    + 'See that the album\'s files are as you want them, and then delete that record.')
}

function removeIfEmpty(root: string, folder: string): void {
  if (!isWithin(join(root, REPLACED_FOLDER), folder)) return
  const names = attempt(() => readdirSync(folder))
  if (!isError(names) && names.length) return
  attempt(rmdirSync, folder)
  removeIfEmpty(root, dirname(folder))
}

/** The album is whole by now. If the journal cannot be removed, its temporary files stay for the next run. */
function close(root: string, renames: Rename[], onClosed?: () => void): void {
  if (isError(attempt(() => rmSync(join(root, JOURNAL_FILE), { force: true })))) return
  onClosed?.()
  const paths = pathsOf(renames)
  for (const path of paths.filter(path => isTemporary(basename(path)))) clearTemporary(path)
  for (const folder of uniq(paths.map(dirname))) {
    sweep(folder)
    removeIfEmpty(root, folder)
  }
}

/** The album is not whole until the cause has gone, and the journal stays. */
function cutBy(cause: unknown): InputError {
  const message = `A change to the album was cut short, and cannot be taken back yet. ${(cause as Error).message}`
  return new InputError(fault('cut-change', {}, message), { cause })
}

/** Only for the holder of the lock, to whom any journal is one that was cut. */
function recover(root: string): void {
  if (!isThere(join(root, JOURNAL_FILE))) return
  changesOfThisRun++
  try {
    const renames = readJournal(root)
    if (!isTaken(renames, renames.length - 1)) takeBack(root, renames)
    close(root, renames)
  }
  catch (error) {
    throw cutBy(error)
  }
}

/** Waits for another command's change to end, and takes back one that was cut. Otherwise it writes nothing. */
export async function settleChanges(root: string): Promise<void> {
  while ([JOURNAL_FILE, JOURNAL_LOCK_FILE].some(file => existsSync(join(root, file)))) {
    using lock = tryLock(join(root, JOURNAL_LOCK_FILE))
    if (lock) return recover(root)
    await setTimeout(POLL_MS)
  }
}

/** No signal and no other work of this process comes between, for as long as the caller does not wait. */
export function lockChanges(root: string): Disposable {
  const path = join(root, JOURNAL_LOCK_FILE)
  let taken = tryLock(path)
  for (; !taken; taken = tryLock(path)) sleepNow(POLL_MS)
  using lock = new DisposableStack()
  // A lock that cannot be removed is free all the same, and must not make a finished change look failed.
  lock.adopt(taken, held => void attempt(() => held[Symbol.dispose]()))
  recover(root)
  return lock.move()
}

/**
 * Takes all of the renames, or none. It needs `lockChanges`.
 * @param onTaken Called once nothing can be taken back, and before the files that were set aside go.
 */
export function takeAll(root: string, planned: PlannedRename[], onTaken: () => void): void {
  changesOfThisRun++
  // One rename is all or none by itself.
  const needsJournal = planned.length > 1
  const renames: Rename[] = needsJournal ? planned.map(reversible) : planned
  let count = 0
  try {
    for (const [index, { from, overwrite }] of renames.entries()) {
      if (overwrite) writeTemporary(overwrite.spare, planned[index]!.replaces!, from)
    }
    if (needsJournal) writeJournal(root, renames)
    for (; count < renames.length; count++) move(renames[count]!.from, renames[count]!.to)
  }
  catch (error) {
    const failure = attempt(takeBack, root, renames.slice(0, count))
    if (isError(failure)) throw cutBy(failure)
    close(root, renames)
    throw error
  }
  close(root, renames, onTaken)
}

/** It differs after each change by any command, since that makes and removes a lock in the album's folder. */
export const markOfChanges = (root: string): string => `${changesOfThisRun} ${attempt(stampOf, root)}`
