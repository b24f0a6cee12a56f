// Makes a folder into an album project. It imports no package, so that a band can run it before any is installed.
import { existsSync, readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { Problem } from '../../system/problems.ts'
import { startStep, type Task } from '../../system/task.ts'
import { UsageError } from '../../system/usage-error.ts'
import { ALBUM_FILE, ASSETS_FOLDER, CONTENT_FOLDER } from '../layout.ts'
import { isAlbumFileName } from '../read/json-names.ts'
import { adviseOnIgnoreFile, IGNORE_FILE, newIgnoreFile } from './gitignore.ts'
import { adviseOnHostFile, buildFiles, buildsAlbum, type Host, HOSTS } from './hosts.ts'
import { warnOfLargeFiles } from './large-files.ts'
import { createFiles, isTaken } from './new-files.ts'
import {
  adviseOnOverrides, adviseOnSource, heldTarballOf, needsTarball, NEW_PACKAGE, PACKAGE_FILE, readPackageFile,
} from './package-file.ts'
import { packShuffledeck, TARBALL } from './tarball.ts'

export interface InitOptions {
  /** The host that is to build the album on every push */
  onPush?: Host
}

export interface InitResult {
  root: string
  /** One that is there already is left as it is. */
  files: { file: string, isWritten: boolean }[]
  /** What the band's own files still lack */
  advice: string[]
  warnings: Problem[]
  /** Those that build the album on a push */
  hosts: Host[]
  isNewAlbum: boolean
}

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`

const isFolder = (path: string): boolean => existsSync(`${path}/.`)

const namesIn = (folder: string): string[] => isFolder(folder) ? readdirSync(folder) : []

/** An album's own may be spelt otherwise, as Content/Album.json is, and a second would stop the build. */
function findAlbumFile(root: string): { folder: string, file: string } {
  const folder = namesIn(root).find(name => name.toLowerCase() === CONTENT_FOLDER) ?? CONTENT_FOLDER
  const name = namesIn(join(root, folder)).find(isAlbumFileName) ?? basename(ALBUM_FILE)
  return { folder, file: `${folder}/${name}` }
}

function titleOf(root: string): string {
  const name = basename(root).normalize('NFC')
  if (!/^[\p{Ll}\d_-]+$/u.test(name)) return name.trim() || 'Untitled'
  const words = name.split(/[-_]/).filter(Boolean)
  return words.map(word => word.replace(/^./u, letter => letter.toUpperCase())).join(' ') || 'Untitled'
}

export async function initAlbum(albumDir: string, { onPush }: InitOptions = {}, task: Task = {}): Promise<InitResult> {
  const root = resolve(albumDir)
  if (existsSync(root) && !isFolder(root)) throw new UsageError(`"${albumDir}" is a file. Give a folder for the album.`)
  const packageFile = isTaken(root, PACKAGE_FILE) ? readPackageFile(root) : NEW_PACKAGE
  const album = findAlbumFile(root)
  const contentDir = isFolder(join(root, album.folder)) ? join(root, album.folder) : undefined
  const contents: Record<string, string | Buffer> = {
    [PACKAGE_FILE]: toJson(NEW_PACKAGE),
    [IGNORE_FILE]: newIgnoreFile(root, contentDir),
    ...buildFiles(onPush),
    [album.file]: toJson({ title: titleOf(root) }),
  }
  if (needsTarball(root, packageFile) && !isTaken(root, TARBALL)) {
    startStep(task, 'building')
    contents[TARBALL] = await packShuffledeck(task.signal)
  }
  task.signal?.throwIfAborted()
  const written = createFiles(root, contents)

  const tarball = heldTarballOf(root, packageFile)
  const files = Object.keys(contents)
  if (tarball && !files.includes(tarball)) files.push(tarball)
  // An album that was set up earlier may build on a push already.
  const hosts = HOSTS.filter(host => host === onPush || buildsAlbum(root, host))
  return {
    root,
    files: files.map(file => ({ file, isWritten: written.includes(file) })),
    advice: [
      ...adviseOnSource(root, packageFile, hosts.length > 0),
      ...adviseOnIgnoreFile(root, contentDir, tarball ?? TARBALL),
      ...hosts.filter(host => !buildsAlbum(root, host)).map(adviseOnHostFile),
      ...adviseOnOverrides(packageFile),
    ],
    warnings: hosts.length ? warnOfLargeFiles(root) : [],
    hosts,
    isNewAlbum: !isFolder(join(root, ASSETS_FOLDER)),
  }
}
