import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { constants, cp, mkdir, realpath, stat, symlink } from 'node:fs/promises'
import { findPackageJSON } from 'node:module'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { attempt, isError, isString, uniq } from 'lodash-es'
import { type TemporaryPath, temporaryFolderIn } from '../../system/disk/temporaries.ts'
import { hashFileNow, hashValue } from '../../system/hash.ts'
import { PACKAGE_DIR } from '../../system/package-dir.ts'
import { UsageError } from '../../system/usage-error.ts'
import { filesIn } from '../files/files-in.ts'

/** All that the pages are made from, and nothing of the demo album. */
const PROJECT = [
  'app.vue', 'error.vue', 'content.config.ts', 'nuxt.config.ts', 'package.json', 'LICENSE',
  'assets/styles', 'components', 'composables', 'core', 'directives', 'modules', 'pages', 'plugins', 'server',
  'startup', 'static', 'table', 'text', 'press/site', 'press/system', 'library/player.js',
]

/** Nuxt writes its packages' real paths into code and addresses unescaped, so a link will not do from such a folder. */
const BREAKS_NUXT = /['"#?%]/
/** Large, and used only by the press */
const NOT_FOR_PAGES = /^(?:@seydx|@img)$|\.(?:map|d\.[cm]?ts)$/

/** The usual temporary folder lies in the user's own on Windows, which may be O'Brien's. */
export async function makeProjectDir(): Promise<TemporaryPath> {
  const { PUBLIC, SystemRoot } = process.env
  for (const folder of [tmpdir(), PUBLIC, SystemRoot && join(SystemRoot, 'Temp'), '/tmp', '/var/tmp']) {
    const root = folder && await realpath(folder).catch(() => undefined)
    const made = root && !BREAKS_NUXT.test(root) && attempt(() => temporaryFolderIn(root))
    if (made && !isError(made)) return made
  }
  throw new UsageError(`The pages cannot be built in ${tmpdir()}. Set TMPDIR, or TEMP on Windows, to a folder that `
    + 'can be written and has no quote, #, ? or % in its path.')
}

const packageDirOf = (name: string, from: string = PACKAGE_DIR): string =>
  realpathSync(dirname(findPackageJSON(name, join(from, 'package.json'))!))

function readPackage(folder: string): { name: string, version: string, needs: string[] } {
  const { name, version, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return { name, version, needs: Object.keys(dependencies) }
}

/** Each package that is installed for this one, however indirectly, with its version */
function installedPackages(): string[] {
  const versions: string[] = []
  const folders = new Set([PACKAGE_DIR])
  // A set's loop also visits what is added on the way.
  for (const folder of folders) {
    const { name, version, needs } = readPackage(folder)
    versions.push(`${name}@${version}`)
    // An album project leaves out some packages that are never loaded.
    const found = needs.map(needed => attempt(packageDirOf, needed, folder))
    for (const other of found.filter(isString)) folders.add(other)
  }
  return uniq(versions).sort()
}

async function filesOf(name: string): Promise<string[]> {
  if ((await stat(join(PACKAGE_DIR, name))).isFile()) return [name]
  return (await filesIn(join(PACKAGE_DIR, name))).map(file => `${name}/${file}`)
}

/** Changes with the page's source and with the version of any package, and not with where they lie. */
export async function hashProject(): Promise<string> {
  const files = (await Promise.all(PROJECT.map(filesOf))).flat()
  return hashValue([installedPackages(), files.map(file => [file, hashFileNow(join(PACKAGE_DIR, file))])])
}

async function linkPackages(target: string): Promise<void> {
  for (const name of readPackage(PACKAGE_DIR).needs) {
    await mkdir(dirname(join(target, name)), { recursive: true })
    await symlink(packageDirOf(name), join(target, name), 'junction')
  }
}

async function copyPackages(target: string, signal?: AbortSignal): Promise<void> {
  function filter(path: string): boolean {
    signal?.throwIfAborted()
    return !NOT_FOR_PAGES.test(basename(path))
  }
  // npm puts a package beside ours, or inside it if the versions clash.
  const sources = new Set([dirname(packageDirOf('nuxt')), join(PACKAGE_DIR, 'node_modules')].filter(existsSync))
  for (const source of sources) {
    await cp(source, target, { recursive: true, verbatimSymlinks: true, mode: constants.COPYFILE_FICLONE, filter })
  }
}

/**
 * Copies the Nuxt project to a folder, with its packages. Nuxt writes into its project's
 * folder, and treats code under node_modules differently, so it never runs in the package.
 */
export async function stageProject(folder: string, signal?: AbortSignal): Promise<void> {
  for (const name of PROJECT) await cp(join(PACKAGE_DIR, name), join(folder, name), { recursive: true })
  const packagesDir = join(folder, 'node_modules')
  if (BREAKS_NUXT.test(PACKAGE_DIR)) await copyPackages(packagesDir, signal)
  else await linkPackages(packagesDir)
}
