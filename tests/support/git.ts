import { execFileSync } from 'node:child_process'
import { scratchFolder, writeFiles } from './album.ts'

const IDENTITY = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
// A test may give the command a user's odd settings. These calls have none.
const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }

export const git = (cwd, ...words) =>
  execFileSync('git', [...IDENTITY, ...words], { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()

export function commitAll(folder) {
  git(folder, 'init', '--initial-branch=main')
  git(folder, 'add', '.')
  git(folder, 'commit', '-m', 'All')
  return folder
}

export function bareRepository() {
  const folder = scratchFolder()
  git(folder, 'init', '--bare')
  return folder
}

export const filesOn = (repository, branch = 'gh-pages') =>
  git(repository, 'ls-tree', '-r', '-z', '--name-only', branch).split('\0').filter(Boolean)

/** Commits files on top of a branch, as its owner might by hand. */
export function pushFiles(repository, files, branch = 'gh-pages') {
  const clone = scratchFolder()
  git(clone, 'init')
  if (git(repository, 'branch', '--list', branch)) git(clone, 'pull', repository, branch)
  git(commitAll(writeFiles(clone, files)), 'push', repository, `HEAD:refs/heads/${branch}`)
}
