// Files and folders that are not whole yet, or are needed only for a while. Each is named for its process.
import { mkdirSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { atExitOrDisposal, isRunning } from './clean-up.ts'
import { makeFolder } from './folders.ts'

/** Whatever is still at its path is removed when it is disposed of, or the process ends. */
export interface TemporaryPath extends Disposable {
  path: string
}

/** They are swept from folders that other programs use too, so only a name with ours in it counts. */
const TEMPORARY_NAME = /^\.?shuffledeck-(\d+)-\w+\.draft$/

/** Tells this process from an earlier one with the same id. */
const RUN = Math.random().toString(36).slice(2, 10)
const swept = new Set<string>()
let count = 0

export const removeNow = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 5 })

/** A failure here must not hide how the work itself ended. */
export function clearTemporary(path: string): void {
  try {
    removeNow(path)
  }
  catch {
    // A later run sweeps it away.
  }
}

export const isTemporary = (name: string): boolean => TEMPORARY_NAME.test(name)

function isAbandoned(name: string): boolean {
  const pid = Number(TEMPORARY_NAME.exec(name)?.[1])
  return pid === process.pid ? !name.includes(RUN) : pid > 0 && !isRunning(pid)
}

/** Removes the temporary files that a killed run left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(folder).filter(isAbandoned)) removeNow(join(folder, name))
  }
  catch {
    // The folder is not there, or the temporary file is another user's.
  }
}

/** A free path in a folder, from which a file can be renamed into place. Only a later run clears it. */
export function temporaryPathIn(folder: string, { isHidden = true } = {}): string {
  if (!swept.has(folder)) sweep(folder)
  swept.add(folder)
  return join(folder, `${isHidden ? '.' : ''}shuffledeck-${process.pid}-${RUN}${count++}.draft`)
}

/** The same, but this run clears it. Nothing is made there yet. */
export function temporaryIn(folder: string, options?: { isHidden: boolean }): TemporaryPath {
  const path = temporaryPathIn(folder, options)
  return { path, ...atExitOrDisposal(() => clearTemporary(path)) }
}

/** It is not hidden, since some libraries pass over all that lies under a hidden folder. */
export function temporaryFolderIn(folder: string = tmpdir()): TemporaryPath {
  makeFolder(folder)
  const temporary = temporaryIn(folder, { isHidden: false })
  mkdirSync(temporary.path, { mode: 0o700 })
  return temporary
}
