import { accessSync, constants, existsSync, mkdirSync, readdirSync, rmdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { DiskError, diskFaultIn, isOutOfRoom } from '../problems.ts'
import { atExitOrDisposal } from './clean-up.ts'

/** Makes a folder and those above it, or says why it cannot be written. Gives those that it made, the deepest first. */
export function makeFolder(path: string): string[] {
  const folder = resolve(path)
  const missing: string[] = []
  let existing = folder
  for (; !existsSync(existing) && existing !== dirname(existing); existing = dirname(existing)) missing.push(existing)
  try {
    accessSync(existing, constants.W_OK)
    mkdirSync(folder, { recursive: true })
  }
  catch (error) {
    throw diskFaultIn(error) ? new DiskError(existing, error) : error
  }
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

/** If the disk has filled, an error that names the folder, as no library's does. Any other error is left as it is. */
export const withFolderNamed = (error: unknown, folder: string): unknown =>
  isOutOfRoom(error) && !(error instanceof DiskError) ? new DiskError(folder, error) : error

/** Runs a step that writes into a folder. */
export async function writingTo<T>(folder: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step()
  }
  catch (error) {
    throw withFolderNamed(error, folder)
  }
}
