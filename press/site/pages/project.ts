import { existsSync } from 'node:fs'
import { constants, cp, mkdir, readdir, readFile, realpath, stat, symlink } from 'node:fs/promises'
import { findPackageJSON } from 'node:module'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { attempt, isError } from 'lodash-es'
import { type Draft, draftFolderIn } from '../../system/disk/drafts.ts'
import { hashFile, hashValue } from '../../system/hash.ts'
import { UsageError } from '../../system/usage-error.ts'

export const PACKAGE_DIR = join(import.meta.dirname, '../../..')

/** All that the pages are made from, and nothing of the demo album. */
const PROJECT = [
  'app.vue', 'error.vue', 'content.config.ts', 'nuxt.config.ts', 'package.json', 'LICENSE',
  'assets/styles', 'components', 'composables', 'core', 'directives', 'modules', 'pages', 'plugins', 'server',
  'startup', 'static', 'table', 'text', 'press/site/pages', 'press/site/files', 'library/player.js',
]

/** Nuxt writes its packages' real paths into code and addresses unescaped, so a link will not do from such a folder. */
const BREAKS_NUXT = /['"#?%]/
/** Large, and used only by the press */
const NOT_FOR_PAGES = /^(?:@seydx|@img)$|\.(?:map|d\.[cm]?ts)$/

/** The usual temporary folder lies in the user's own on Windows, which may be O'Brien's. */
export async function makeProjectDir(): Promise<Draft> {
  const { PUBLIC, SystemRoot } = process.env
  for (const folder of [tmpdir(), PUBLIC, SystemRoot && join(SystemRoot, 'Temp'), '/tmp', '/var/tmp']) {
    const root = folder && await realpath(folder).catch(() => undefined)
    const made = root && !BREAKS_NUXT.test(root) && attempt(() => draftFolderIn(root))
    if (made && !isError(made)) return made
  }
  throw new UsageError(`The pages cannot be built in ${tmpdir()}. Set TMPDIR, or TEMP on Windows, to a folder that can be written and has no quote, #, ? or % in its path.`)
}

async function filesOf(name: string): Promise<string[]> {
  if ((await stat(join(PACKAGE_DIR, name))).isFile()) return [name]
  const inside = await Promise.all((await readdir(join(PACKAGE_DIR, name))).sort().map(entry => filesOf(`${name}/${entry}`)))
  return inside.flat()
}

export async function hashProject(): Promise<string> {
  const hashes: string[] = []
  for (const file of (await Promise.all(PROJECT.map(filesOf))).flat()) hashes.push(file, await hashFile(join(PACKAGE_DIR, file)))
  return hashValue(hashes)
}

const packageDirOf = (name: string): string => dirname(findPackageJSON(name, import.meta.url)!)

async function linkPackages(target: string): Promise<void> {
  const { dependencies } = JSON.parse(await readFile(join(PACKAGE_DIR, 'package.json'), 'utf8'))
  for (const name of Object.keys(dependencies)) {
    await mkdir(dirname(join(target, name)), { recursive: true })
    await symlink(packageDirOf(name), join(target, name), 'junction')
  }
}

async function copyPackages(target: string): Promise<void> {
  const filter = (path: string): boolean => !NOT_FOR_PAGES.test(basename(path))
  // npm puts a package beside ours, or inside it if the versions clash.
  for (const source of new Set([dirname(packageDirOf('nuxt')), join(PACKAGE_DIR, 'node_modules')].filter(existsSync))) {
    await cp(source, target, { recursive: true, verbatimSymlinks: true, mode: constants.COPYFILE_FICLONE, filter })
  }
}

/**
 * Copies the Nuxt project to a folder, with its packages. Nuxt writes into its project's
 * folder, and treats code under node_modules differently, so it never runs in the package.
 */
export async function stageProject(folder: string): Promise<void> {
  for (const name of PROJECT) await cp(join(PACKAGE_DIR, name), join(folder, name), { recursive: true })
  await (BREAKS_NUXT.test(PACKAGE_DIR) ? copyPackages : linkPackages)(join(folder, 'node_modules'))
}
