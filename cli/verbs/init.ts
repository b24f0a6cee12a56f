// This verb imports no package, so that a band can run it before anything is installed.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { describeProblem, showControls } from '../../press/system/problems.ts'
import { isJsonName, stemOf } from '../../press/album/read/json-names.ts'
import { adviseOnIgnoreFile, IGNORE_FILE, newIgnoreFile } from '../../press/album/init/gitignore.ts'
import { buildFiles, type Host, HOST_FILES, HOSTS } from '../../press/album/init/hosts.ts'
import { warnOfLargeFiles } from '../../press/album/init/large-files.ts'
import { createFiles, isTaken } from '../../press/album/init/new-files.ts'
import { nextSteps } from '../../press/album/init/next-steps.ts'
import {
  adviseOnOverrides, adviseOnSource, heldTarballOf, needsTarball, NEW_PACKAGE, PACKAGE_FILE, readPackageFile,
} from '../../press/album/init/package-file.ts'
import { packShuffledeck, TARBALL } from '../../press/album/init/tarball.ts'
import { UsageError } from '../../press/system/usage-error.ts'

export interface InitOptions {
  /** The host that is to build the album on every push */
  onPush?: string
}

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`

const isFolder = (path: string): boolean => existsSync(`${path}/.`)

const namesIn = (folder: string): string[] => isFolder(folder) ? readdirSync(folder) : []

/** An album's own may be spelt otherwise, as Content/Album.json is, and a second would stop the build. */
function findAlbumFile(root: string): { folder: string, file: string } {
  const folder = namesIn(root).find(name => name.toLowerCase() === 'content') ?? 'content'
  const name = namesIn(join(root, folder)).find(name => isJsonName(name) && stemOf(name).toLowerCase() === 'album')
  return { folder, file: `${folder}/${name ?? 'album.json'}` }
}

function titleOf(root: string): string {
  const name = basename(root).normalize('NFC')
  if (!/^[\p{Ll}\d_-]+$/u.test(name)) return name.trim() || 'Untitled'
  const words = name.split(/[-_]/).filter(Boolean)
  return words.map(word => word.replace(/^./u, letter => letter.toUpperCase())).join(' ') || 'Untitled'
}

function hostNamed(name: string): Host {
  const host = HOSTS.find(known => known === name.toLowerCase())
  if (!host) throw new UsageError(`--on-push must be ${HOSTS.join(' or ')}, not "${name}".`)
  return host
}

function buildsAlbum(root: string, host: Host): boolean {
  const path = join(root, HOST_FILES[host])
  return existsSync(path) && /shuffledeck build|npm run build/.test(readFileSync(path, 'utf8'))
}

const adviseOnHostFile = (host: Host): string =>
  `${HOST_FILES[host]} does not build the album. Have it run "npx --no shuffledeck build" and publish dist, `
  + 'or move it away and run init again.'

export function init(albumFolder: string, { onPush }: InitOptions = {}): void {
  const host = onPush === undefined ? undefined : hostNamed(onPush)
  const root = resolve(albumFolder)
  if (existsSync(root) && !statSync(root).isDirectory()) {
    throw new UsageError(`"${albumFolder}" is a file. Give a folder for the album.`)
  }
  const packageFile = isTaken(root, PACKAGE_FILE) ? readPackageFile(root) : NEW_PACKAGE
  const album = findAlbumFile(root)
  const contentDir = isFolder(join(root, album.folder)) ? join(root, album.folder) : undefined
  const files: Record<string, string | Buffer> = {
    [PACKAGE_FILE]: toJson(NEW_PACKAGE),
    [IGNORE_FILE]: newIgnoreFile(root, contentDir),
    ...buildFiles(host),
    [album.file]: toJson({ title: titleOf(root) }),
  }
  if (needsTarball(root, packageFile) && !isTaken(root, TARBALL)) files[TARBALL] = packShuffledeck()

  const written = createFiles(root, files)
  const tarball = heldTarballOf(root, packageFile)
  for (const file of new Set([...Object.keys(files), ...tarball ? [tarball] : []])) {
    console.log(showControls(`${file}: ${written.includes(file) ? 'written' : 'left as it is'}`))
  }
  // An album that was set up earlier may build on a push already.
  const hosts = HOSTS.filter(other => other === host || buildsAlbum(root, other))
  const advice = [
    ...adviseOnSource(root, packageFile, hosts.length > 0),
    ...adviseOnIgnoreFile(root, contentDir, tarball ?? TARBALL),
    ...hosts.filter(other => !buildsAlbum(root, other)).map(adviseOnHostFile),
    ...adviseOnOverrides(packageFile),
  ]
  for (const text of advice) console.log(`\n${text}`)
  for (const warning of hosts.length ? warnOfLargeFiles(root) : []) console.warn(describeProblem(warning))
  console.log(`\n${nextSteps(showControls(root), !isFolder(join(root, 'assets')), hosts).join('\n')}`)
}
