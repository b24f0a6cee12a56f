// The branch that holds a published site. One push changes it, so it has the old site or the new, never a mix.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { readStamp, type Stamp, STAMP_FILE } from '../files/site-folder.ts'
import { UsageError } from '../../system/usage-error.ts'
import { ask, type Git } from './repository.ts'
import { readTree, storeFiles, type Tree, writeTree } from './tree.ts'

const DOMAIN_FILE = 'CNAME'
/** A branch that has been made ready for a site may hold these. */
const HOST_FILES = [DOMAIN_FILE, '.nojekyll']

export interface Branch {
  url: string
  ref: string
  /** Undefined if the branch is not there yet */
  commit?: string
  tree: Tree
  /** Undefined too if it is damaged */
  stamp?: Stamp
}

/** A site that was built on Windows lists its files with backslashes. */
const filesOf = (stamp: Stamp): string[] => [STAMP_FILE, ...stamp.files.map(file => file.replaceAll('\\', '/'))]

function parseStamp(text: string): Stamp | undefined {
  try {
    const stamp: Stamp = JSON.parse(text)
    return stamp.files.every(file => typeof file === 'string') ? stamp : undefined
  }
  catch {
    return undefined
  }
}

function refuseForeignBranch(name: string, tree: Tree): void {
  const foreign = [...tree.keys()].find(path => !HOST_FILES.includes(path))
  if (!foreign || tree.has(STAMP_FILE)) return
  throw new UsageError(`The branch ${name} holds files, such as ${JSON.stringify(foreign)}, `
    + 'and is not a Shuffledeck site. Give a new branch with --branch.')
}

/** Fetches the branch's last commit, and refuses one that is not ours to replace. */
export async function fetchBranch(git: Git, address: string, name: string): Promise<Branch> {
  if (!address.trim() || address.startsWith('-')) {
    throw new UsageError(`--to must be a repository's address or path, not "${address}". Start a path with ./`)
  }
  const ref = `refs/heads/${name}`
  if (name.startsWith('-') || name === 'HEAD' || await ask(git, ['check-ref-format', '--normalize', ref]) !== ref) {
    throw new UsageError(`--branch must be a name that git allows, such as gh-pages, not "${name}".`)
  }
  const url = existsSync(address) ? resolve(address) : address
  const heads = await git(['ls-remote', '--', url, ref])
  if (!heads.split('\n').some(line => line.endsWith(`\t${ref}`))) return { url, ref, tree: new Map() }

  await git(['fetch', '--quiet', '--depth=1', '--no-tags', '--', url, `${ref}:refs/heads/published`])
  const commit = await git(['rev-parse', 'refs/heads/published'])
  const tree = await readTree(git, commit)
  refuseForeignBranch(name, tree)
  const stamp = parseStamp(await ask(git, ['cat-file', 'blob', `${commit}:${STAMP_FILE}`]))
  return { url, ref, commit, tree, stamp }
}

/** What the owner has put beside the site. If the site's list of its files is lost, only CNAME is surely theirs. */
function additionsTo({ tree, stamp }: Branch): Tree {
  const ours = stamp && new Set(filesOf(stamp))
  return new Map([...tree].filter(([path]) => path === DOMAIN_FILE || (ours && !ours.has(path))))
}

/** Another system may compile the same code to other bytes, which is still no news. */
function holdsOtherBuildOf({ tree, stamp }: Branch, site: Tree, fingerprint: string): boolean {
  if (stamp?.fingerprint !== fingerprint || tree.get(STAMP_FILE) === site.get(STAMP_FILE)) return false
  const paths = [...tree.keys()]
  return filesOf(stamp).every(file => tree.has(file) || paths.some(path => path.startsWith(`${file}/`)))
}

async function domainFileIn(git: Git, folder: string): Promise<Tree> {
  return existsSync(join(folder, DOMAIN_FILE)) ? storeFiles(git, folder, [DOMAIN_FILE]) : new Map()
}

/**
 * Gives how many files were added, changed or removed. With none, there is no commit.
 * @param domainDir A folder whose CNAME is used, if it has one and the branch has none.
 */
export async function pushSite(git: Git, branch: Branch, siteDir: string, domainDir: string): Promise<number> {
  const stamp = (await readStamp(siteDir))!
  const built = await storeFiles(git, siteDir, filesOf(stamp))
  const site = holdsOtherBuildOf(branch, built, stamp.fingerprint) ? branch.tree : built
  const tree = new Map([...await domainFileIn(git, domainDir), ...additionsTo(branch), ...site])
  const paths = new Set([...tree.keys(), ...branch.tree.keys()])
  const changed = [...paths].filter(path => tree.get(path) !== branch.tree.get(path))
  if (!changed.length) return 0

  const parents = branch.commit ? ['-p', branch.commit] : []
  const commit = await git(['commit-tree', ...parents, '-m', 'Publish the site', await writeTree(git, tree)])
  await git(['push', '--quiet', '--', branch.url, `${commit}:${branch.ref}`])
  return changed.length
}
