import { accessSync, constants, existsSync, mkdirSync, readdirSync, rmdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { DiskError, diskFaultIn, isOutOfRoom } from '../failures.ts'
import { atExitOrDisposal } from './clean-up.ts'

/** The nearest folder that is there, and those below it that are not, the deepest first */
function wayTo(folder: string): { existing: string, missing: string[] } {
  const missing: string[] = []
  let existing = resolve(folder)
  for (; !existsSync(existing) && existing !== dirname(existing); existing = dirname(existing)) missing.push(existing)
  return { existing, missing }
}

/** Runs a step that writes into a folder. A fault of the disk or of a permission is told with the folder's name. */
export function writeIn<T>(folder: string, step: () => T): T {
  try {
    return step()
  }
  catch (error) {
    throw withFolderNamed(error, folder)
  }
}

/** Throws a DiskError unless the folder can be written, or made. */
export function refuseUnwritable(folder: string): void {
  const { existing } = wayTo(folder)
  writeIn(existing, () => accessSync(existing, constants.W_OK))
}

/** Makes a folder and those above it, or says why it cannot be written. Gives those that it made, the deepest first. */
export function makeFolder(path: string): string[] {
  const { existing, missing } = wayTo(path)
  refuseUnwritable(existing)
  writeIn(existing, () => mkdirSync(path, { recursive: true }))
  return missing
}

/** The same, but what it made is taken away again if nothing was put there. */
export function makeFolderForNow(path: string): Disposable {
  const made = makeFolder(path)
  return atExitOrDisposal(() => {
    for (const folder of made) {
      if (existsSync(folder) && !readdirSync(folder).length) rmdirSync(folder)
    }
  })
}

/** For a fault of the disk, an error that names the folder, as no library's does. Any other is left as it is. */
export function withFolderNamed(error: unknown, folder: string): unknown {
  const isExplained = error instanceof DiskError
  return !isExplained && diskFaultIn(error) ? new DiskError(folder, error) : error
}

/** The same as `writeIn`, for a step that may also read. So only a disk that has filled is laid at the folder. */
export async function writingTo<T>(folder: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step()
  }
  catch (error) {
    throw isOutOfRoom(error) ? withFolderNamed(error, folder) : error
  }
}
