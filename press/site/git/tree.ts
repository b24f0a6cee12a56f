// A site as git's objects. They are written directly, so no ignore rule, line ending or LFS filter applies.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { Git } from './repository.ts'

/** By path: each file's mode, type and id, as `git ls-tree` gives them */
export type Tree = Map<string, string>

export async function readTree(git: Git, commit: string): Promise<Tree> {
  const lines = (await git(['ls-tree', '-r', '-z', '--full-tree', commit])).split('\0').filter(Boolean)
  return new Map(lines.map((line) => {
    const tab = line.indexOf('\t')
    return [line.slice(tab + 1), line.slice(0, tab)]
  }))
}

/** Folders among the paths are passed over. */
export async function storeFiles(git: Git, folder: string, paths: string[]): Promise<Tree> {
  const files = paths.filter(path => statSync(join(folder, path)).isFile())
  const input = files.map(file => `${file}\n`).join('')
  const ids = (await git(['hash-object', '-w', '--no-filters', '--stdin-paths'], { cwd: folder, input })).split('\n')
  return new Map(files.map((file, index) => [file, `100644 blob ${ids[index]}`]))
}

/** Where a file and a folder have one name, the later entry wins. Gives the tree's id. */
export async function writeTree(git: Git, tree: Tree): Promise<string> {
  const input = [...tree].map(([path, entry]) => `${entry}\t${path}\0`).join('')
  await git(['read-tree', '--empty'])
  await git(['update-index', '--add', '--replace', '-z', '--index-info'], { input })
  return git(['write-tree'])
}
