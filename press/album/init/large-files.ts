import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Problem } from '../../system/problems.ts'

interface SizedFile {
  file: string
  bytes: number
}

const MIB = 2 ** 20
/** GitHub refuses a push that holds a larger file. */
const LARGEST = 100 * MIB
/** It also refuses a push that is larger in all. */
const LARGEST_PUSH = 2048 * MIB
/** masters/ is searched, since import will copy from it into assets/. */
const NOT_PUSHED = /^(?:\.|(?:node_modules|dist|replaced|deck|tracks|singles)$)/

function filesIn(root: string, folder: string = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name)
    if (NOT_PUSHED.test(path)) return []
    if (entry.isDirectory()) return filesIn(root, path)
    return entry.isFile() ? [path] : []
  })
}

/** Gives those that are in Git LFS. */
function filesInLfs(root: string, files: string[]): Set<string> {
  const input = files.map(file => `${file}\0`).join('')
  const options = { cwd: root, encoding: 'utf8', input, maxBuffer: Infinity } as const
  const { stdout } = spawnSync('git', ['check-attr', '--stdin', '-z', 'filter'], options)
  return new Set((stdout ?? '').matchAll(/([^\0]+)\0filter\0lfs\0/g).map(([, file]) => file!))
}

const OR_PUBLISH = 'Or keep the masters at home, and send only the site with "shuffledeck publish".'

const warnOfFile = ({ file, bytes }: SizedFile): Problem => ({
  level: 'warning',
  file,
  message: `It is ${Math.ceil(bytes / MIB)} MiB, and GitHub takes no file over ${LARGEST / MIB} MiB. `
    + `Before you commit it, save a master as FLAC, or set up Git LFS. ${OR_PUBLISH}`,
})

const warnOfPush = (bytes: number): Problem => ({
  level: 'warning',
  file: 'assets',
  message: `The album is ${(bytes / 1024 / MIB).toFixed(1)} GiB, and GitHub takes no push over 2 GiB. `
    + `Commit and push the masters a part at a time, or set up Git LFS. ${OR_PUBLISH}`,
})

export function warnOfLargeFiles(root: string): Problem[] {
  const names = filesIn(root).sort()
  const inLfs = filesInLfs(root, names)
  const files = names.map(file => ({ file, bytes: statSync(join(root, file)).size }))
  const assetSizes = new Set(files.filter(({ file }) => /^assets\//i.test(file)).map(({ bytes }) => bytes))
  const isImported = ({ file, bytes }: SizedFile): boolean => file.startsWith('masters/') && assetSizes.has(bytes)
  const pushed = files.filter(entry => !isImported(entry) && !inLfs.has(entry.file))
  const total = pushed.reduce((sum, { bytes }) => sum + bytes, 0)
  const ofFiles = pushed.filter(({ bytes }) => bytes > LARGEST).map(warnOfFile)
  return total > LARGEST_PUSH ? [...ofFiles, warnOfPush(total)] : ofFiles
}
