// An album's package.json: a new one, or what the band's own still lacks.
import { readFileSync, statSync } from 'node:fs'
import { isAbsolute, join, normalize } from 'node:path'
import { AlbumError } from '../../system/problems.ts'
import { UsageError } from '../../system/usage-error.ts'
import { TARBALL } from './tarball.ts'
import { OVERRIDES, STAND_IN } from './unused-packages.ts'
import { fault } from '../../system/fault.ts'

export const PACKAGE_FILE = 'package.json'

export interface PackageFile {
  name?: string
  private?: boolean
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  overrides?: Record<string, unknown>
}

const REMOTE = /^(?:git\+)?(?:https?|ssh|git):|^(?:github|gitlab|bitbucket):/

export const NEW_PACKAGE: PackageFile = {
  private: true,
  scripts: { dev: 'shuffledeck dev', check: 'shuffledeck check', build: 'shuffledeck build' },
  dependencies: { shuffledeck: `file:${TARBALL}` },
  overrides: OVERRIDES,
}

function refuse(message: string): never {
  throw AlbumError.of(PACKAGE_FILE, fault('broken-syntax', {}, `${message} Fix it, and run init again.`))
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  }
  catch (error) {
    return refuse(`This is not valid JSON: ${(error as Error).message}.`)
  }
}

export function readPackageFile(root: string): PackageFile {
  const value = parse(readFileSync(join(root, PACKAGE_FILE), 'utf8'))
  if (!value || typeof value !== 'object' || Array.isArray(value)) refuse('This must be an object, in { }.')
  const packageFile: PackageFile = value
  if (packageFile.name === 'shuffledeck') {
    throw new UsageError(`${root} is Shuffledeck's own folder. Give the album's, such as ../my-album.`)
  }
  return packageFile
}

const sourceOf = ({ dependencies, devDependencies }: PackageFile): string =>
  String(dependencies?.shuffledeck ?? devDependencies?.shuffledeck ?? '')

/** The tarball that Shuffledeck is installed from, if that lies in the album */
export function heldTarballOf(root: string, packageFile: PackageFile): string | undefined {
  const path = normalize(sourceOf(packageFile).replace(/^file:/, ''))
  if (isAbsolute(path) || path.startsWith('..')) return undefined
  return statSync(join(root, path), { throwIfNoEntry: false })?.isFile() ? path : undefined
}

/** True if a build machine could not get Shuffledeck from where the file says. */
export const needsTarball = (root: string, packageFile: PackageFile): boolean =>
  !REMOTE.test(sourceOf(packageFile)) && !heldTarballOf(root, packageFile)

export function adviseOnSource(root: string, packageFile: PackageFile, isBuiltByHost: boolean): string[] {
  const source = sourceOf(packageFile)
  if (source && !isBuiltByHost) return []
  if (REMOTE.test(source)) {
    return [`${PACKAGE_FILE} gets Shuffledeck from an address, which the host must reach without signing in. `
      + 'For a git address, npm 12 also needs the line allow-git=all in .npmrc.']
  }
  if (!needsTarball(root, packageFile) || source === NEW_PACKAGE.dependencies!.shuffledeck) return []
  return [`${PACKAGE_FILE} names no Shuffledeck${source && ' that a host can install'}. In the album's folder, run:\n`
    + `  npm install --ignore-scripts ./${TARBALL}`]
}

export function adviseOnOverrides({ overrides }: PackageFile): string[] {
  const missing = Object.keys(OVERRIDES).filter(name => !overrides?.[name])
  if (!missing.length) return []
  const lines = missing.map(name => `  "${name}": "${STAND_IN}"`).join(',\n')
  return [`If you want a smaller install, put these into "overrides" in ${PACKAGE_FILE}. `
    + `Then delete node_modules and package-lock.json, and run npm install.\n${lines}`]
}
