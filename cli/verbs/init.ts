// This verb imports no package, so that a band can run it before anything is installed.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { describeProblem, showControls } from '../../press/problems.ts'
import { isJsonName, stemOf } from '../../press/read/json-names.ts'
import { adviseOnIgnoreFile, IGNORE_FILE, newIgnoreFile } from '../init/gitignore.ts'
import { hostFiles, WORKFLOW_FILE } from '../init/hosts.ts'
import { warnOfLargeFiles } from '../init/large-files.ts'
import { createFiles, isTaken } from '../init/new-files.ts'
import {
  adviseOnOverrides, adviseOnSource, heldTarballOf, needsTarball, NEW_PACKAGE, PACKAGE_FILE, readPackageFile,
} from '../init/package-file.ts'
import { packShuffledeck, TARBALL } from '../init/tarball.ts'
import { UsageError } from '../usage-error.ts'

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

function adviseOnHostFile(root: string, file: string): string[] {
  if (/shuffledeck build|npm run build/.test(readFileSync(join(root, file), 'utf8'))) return []
  return [`${file} does not build the album. Have it run "npx --no shuffledeck build" and publish dist, `
    + 'or move it away and run init again.']
}

function sayNextSteps(root: string): void {
  console.log(`\nNext, in ${showControls(root)}:`)
  console.log('  npm install')
  if (!isFolder(join(root, 'assets'))) console.log('  npx shuffledeck dev')
  console.log('Then commit all and push. On GitHub, set Settings > Pages > Source to GitHub Actions.')
  console.log('On Netlify, import the repository.')
  console.log('A public repository shows everyone your masters, and the cards that are not out yet.')
}

export function init(albumFolder: string): void {
  const root = resolve(albumFolder)
  if (existsSync(root) && !statSync(root).isDirectory()) {
    throw new UsageError(`"${albumFolder}" is a file. Give a folder for the album.`)
  }
  const packageFile = isTaken(root, PACKAGE_FILE) ? readPackageFile(root) : NEW_PACKAGE
  const album = findAlbumFile(root)
  const contentDir = join(root, album.folder)
  const files: Record<string, string | Buffer> = {
    [PACKAGE_FILE]: toJson(NEW_PACKAGE),
    [IGNORE_FILE]: newIgnoreFile(isFolder(contentDir) ? contentDir : undefined),
    ...hostFiles(),
    [album.file]: toJson({ title: titleOf(root) }),
  }
  if (needsTarball(root, packageFile) && !isTaken(root, TARBALL)) files[TARBALL] = packShuffledeck()

  const written = createFiles(root, files)
  const tarball = heldTarballOf(root, packageFile)
  for (const file of new Set([...Object.keys(files), ...tarball ? [tarball] : []])) {
    console.log(showControls(`${file}: ${written.includes(file) ? 'written' : 'left as it is'}`))
  }
  const advice = [
    ...adviseOnSource(root, packageFile),
    ...adviseOnIgnoreFile(root, tarball ?? TARBALL),
    ...['netlify.toml', WORKFLOW_FILE].flatMap(file => adviseOnHostFile(root, file)),
    ...adviseOnOverrides(packageFile),
  ]
  for (const text of advice) console.log(`\n${text}`)
  for (const warning of warnOfLargeFiles(root)) console.warn(describeProblem(warning))
  sayNextSteps(root)
}
