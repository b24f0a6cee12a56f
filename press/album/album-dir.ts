import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fault } from '../system/fault.ts'
import { AlbumError } from '../system/problems.ts'

/** The full path of a folder that was named as an album's. A file of that name is refused too. */
export function albumDirAt(folder: string): string {
  const albumDir = resolve(folder)
  if (existsSync(`${albumDir}/.`)) return albumDir
  throw AlbumError.of(folder, fault('missing-file', { path: folder }, 'There is no such folder.'))
}
