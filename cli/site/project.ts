import { cp, mkdir, readdir, readFile, stat, symlink } from 'node:fs/promises'
import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'
import { hashFile, hashValue } from '../../press/hash.ts'
import { UsageError } from '../usage-error.ts'

export const PACKAGE_DIR = join(import.meta.dirname, '../..')

/** All that the pages are made from, and nothing of the demo album. */
const PROJECT = [
  'app.vue', 'error.vue', 'content.config.ts', 'nuxt.config.ts', 'package.json',
  'assets/styles', 'components', 'composables', 'core', 'directives', 'modules', 'pages', 'plugins', 'server', 'static',
]

async function filesOf(name: string): Promise<string[]> {
  if ((await stat(join(PACKAGE_DIR, name))).isFile()) return [name]
  const inside = await Promise.all((await readdir(join(PACKAGE_DIR, name))).sort().map(entry => filesOf(`${name}/${entry}`)))
  return inside.flat()
}

export async function hashProject(): Promise<string> {
  const hashes: string[] = []
  for (const file of (await Promise.all([...PROJECT, 'cli/site'].map(filesOf))).flat()) hashes.push(file, await hashFile(join(PACKAGE_DIR, file)))
  return hashValue(hashes)
}

/**
 * Copies the Nuxt project to a folder, with links to its packages. Nuxt writes into its
 * project's folder, and treats code under node_modules differently, so it never runs in the package.
 */
export async function stageProject(folder: string): Promise<void> {
  // Nuxt's loaders read these characters as the end of an address.
  const mark = /[#?]/.exec(PACKAGE_DIR)
  if (mark) throw new UsageError(`Shuffledeck cannot build from ${PACKAGE_DIR}, since that path holds a "${mark[0]}". Rename the folder, and try again.`)
  for (const name of PROJECT) await cp(join(PACKAGE_DIR, name), join(folder, name), { recursive: true })
  const { dependencies } = JSON.parse(await readFile(join(PACKAGE_DIR, 'package.json'), 'utf8'))
  for (const name of Object.keys(dependencies)) {
    const link = join(folder, 'node_modules', name)
    await mkdir(dirname(link), { recursive: true })
    await symlink(dirname(findPackageJSON(name, import.meta.url)!), link, 'junction')
  }
}
