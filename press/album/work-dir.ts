import { readFileSync } from 'node:fs'
import { lstat, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { sweep } from '../system/disk/drafts.ts'
import { makeFolder, writingTo } from '../system/disk/folders.ts'
import { AlbumError } from '../system/problems.ts'

/** The folder that holds an album's cache. It is safe to delete. */
export async function openWorkDir(albumDir: string): Promise<string> {
  const workDir = join(albumDir, '.shuffledeck')
  // The cache is pruned, so a link here would have files deleted outside the album.
  for (const folder of [workDir, join(workDir, 'cache'), join(workDir, 'preview'), join(workDir, '.gitignore'), join(workDir, 'outputs.json')]) {
    if ((await lstat(folder).catch(() => undefined))?.isSymbolicLink()) {
      throw new AlbumError([{ level: 'error', file: relative(albumDir, folder), message: 'This is a symbolic link. Remove it; the build makes its own.' }])
    }
  }
  makeFolder(workDir)
  sweep(join(workDir, 'cache'))
  await writingTo(workDir, () => writeFile(join(workDir, '.gitignore'), '*\n'))
  return workDir
}

/** What `render` and `print` have written. By verb and `--out`, and then by path: the file's size and time. */
export type Outputs = Record<string, Record<string, string>>

export const outputsFileOf = (albumDir: string): string => join(albumDir, '.shuffledeck/outputs.json')

export function readOutputs(albumDir: string): Outputs {
  try {
    return JSON.parse(readFileSync(outputsFileOf(albumDir), 'utf8')) ?? {}
  }
  catch {
    return {}
  }
}
