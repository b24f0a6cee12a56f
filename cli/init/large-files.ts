import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Problem } from '../../press/problems.ts'

const MIB = 2 ** 20
/** GitHub refuses a push that holds a larger file. */
const LARGEST = 100 * MIB
/** masters/ is searched, since import will copy from it into assets/. */
const NOT_PUSHED = /^(?:\.|(?:node_modules|dist|replaced|deck|tracks)$)/

function filesIn(root: string, folder: string = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name)
    if (NOT_PUSHED.test(path)) return []
    if (entry.isDirectory()) return filesIn(root, path)
    return entry.isFile() ? [path] : []
  })
}

function isInLfs(root: string, file: string): boolean {
  const { status, stdout } = spawnSync('git', ['check-attr', 'filter', '--', file], { cwd: root, encoding: 'utf8' })
  return status === 0 && stdout.trim().endsWith(': lfs')
}

export function warnOfLargeFiles(root: string): Problem[] {
  const files = filesIn(root).sort().map(file => ({ file, bytes: statSync(join(root, file)).size }))
  const large = files.filter(({ bytes }) => bytes > LARGEST)
  const isImported = (master: typeof files[number]): boolean => master.file.startsWith('masters/')
    && large.some(({ file, bytes }) => file.startsWith('assets/') && bytes === master.bytes)
  return large.filter(entry => !isImported(entry) && !isInLfs(root, entry.file)).map(({ file, bytes }) => ({
    level: 'warning',
    file,
    message: `It is ${Math.ceil(bytes / MIB)} MiB, and GitHub takes no file over ${LARGEST / MIB} MiB. `
      + 'Before you commit it, save a master as FLAC, or set up Git LFS. '
      + 'Or keep the masters at home, and send only the site with "shuffledeck publish".',
  }))
}
