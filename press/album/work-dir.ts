import { readFileSync } from 'node:fs'
import { lstat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { sweep } from '../system/disk/temporaries.ts'
import { makeFolder, writingTo } from '../system/disk/folders.ts'
import { AlbumError } from '../system/problems.ts'
import { fault } from '../system/fault.ts'
import { CACHE_FOLDER, OUTPUTS_FILE, WORK_FOLDER } from './layout.ts'

const IGNORE_FILE = `${WORK_FOLDER}/.gitignore`
const IS_LINK = fault('symbolic-link', {}, 'This is a symbolic link. Remove it; the build makes its own.')

/** The folder that holds an album's cache. It is safe to delete. */
export async function openWorkDir(albumDir: string): Promise<string> {
  // The cache is pruned, so a link here would have files deleted outside the album.
  for (const file of [WORK_FOLDER, CACHE_FOLDER, IGNORE_FILE, OUTPUTS_FILE]) {
    const stats = await lstat(join(albumDir, file)).catch(() => undefined)
    if (stats?.isSymbolicLink()) throw AlbumError.of(file, IS_LINK)
  }
  const workDir = join(albumDir, WORK_FOLDER)
  makeFolder(workDir)
  sweep(join(albumDir, CACHE_FOLDER))
  await writingTo(workDir, () => writeFile(join(albumDir, IGNORE_FILE), '*\n'))
  return workDir
}

/** What `render` and `print` have written. By verb and `--out`, and then by path: the file's size and time. */
export type Outputs = Record<string, Record<string, string>>

export const outputsFileOf = (albumDir: string): string => join(albumDir, OUTPUTS_FILE)

export function readOutputs(albumDir: string): Outputs {
  try {
    return JSON.parse(readFileSync(outputsFileOf(albumDir), 'utf8')) ?? {}
  }
  catch {
    return {}
  }
}
