import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Problem } from '../../system/problems.ts'
import { fault } from '../../system/fault.ts'
import { GITHUB_LIMITS, MIB } from '../host-limits.ts'
import { ASSETS_FOLDER, BOUNCES_FOLDER, PRIVATE_FOLDERS, SITE_FOLDER } from '../layout.ts'

interface SizedFile {
  file: string
  bytes: number
}

const GIB = 1024 * MIB
/** The bounces count as pushed, since import will copy them into the album. */
const NOT_PUSHED = ['node_modules', SITE_FOLDER, ...PRIVATE_FOLDERS.filter(folder => folder !== BOUNCES_FOLDER)]

function filesIn(root: string, folder: string = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name)
    if (path.startsWith('.') || NOT_PUSHED.includes(path)) return []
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

function overLimit(file: string, measure: 'file' | 'site', limit: number, message: string): Problem {
  return { level: 'warning', file, ...fault('over-host-limit', { host: 'GitHub', measure, limit }, message) }
}

function warnOfFile({ file, bytes }: SizedFile): Problem {
  const limit = GITHUB_LIMITS.file
  const message = `It is ${Math.ceil(bytes / MIB)} MiB, and GitHub takes no file over ${limit / MIB} MiB. `
    + `Before you commit it, save a master as FLAC, or set up Git LFS. ${OR_PUBLISH}`
  return overLimit(file, 'file', limit, message)
}

function warnOfPush(bytes: number): Problem {
  const limit = GITHUB_LIMITS.push
  const message = `The album is ${(bytes / GIB).toFixed(1)} GiB, and GitHub takes no push over ${limit / GIB} GiB. `
    + `Commit and push the masters a part at a time, or set up Git LFS. ${OR_PUBLISH}`
  return overLimit(ASSETS_FOLDER, 'site', limit, message)
}

const isIn = (folder: string, { file }: SizedFile): boolean => file.toLowerCase().startsWith(`${folder}/`)

export function warnOfLargeFiles(root: string): Problem[] {
  const names = filesIn(root).sort()
  const inLfs = filesInLfs(root, names)
  const files = names.map(file => ({ file, bytes: statSync(join(root, file)).size }))
  const assetSizes = new Set(files.filter(entry => isIn(ASSETS_FOLDER, entry)).map(({ bytes }) => bytes))
  const isImported = (entry: SizedFile): boolean => isIn(BOUNCES_FOLDER, entry) && assetSizes.has(entry.bytes)
  const pushed = files.filter(entry => !isImported(entry) && !inLfs.has(entry.file))
  const total = pushed.reduce((sum, { bytes }) => sum + bytes, 0)
  const ofFiles = pushed.filter(({ bytes }) => bytes > GITHUB_LIMITS.file).map(warnOfFile)
  return total > GITHUB_LIMITS.push ? [...ofFiles, warnOfPush(total)] : ofFiles
}
