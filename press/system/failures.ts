// Failures that lie in the machine and not in the album: a full disk, a lack of memory, a worker that died.
import { accessSync, constants, existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { showControls } from './words.ts'

const TOO_LARGE = /EFBIG|file too large/i
const FULL_DISK: [RegExp, string] = [
  /ENOSPC|EDQUOT|EFBIG|no space left|quota exceeded|file too large|disk is full/i,
  'The disk is full. Free some space, and try again.',
]
const DISK_FAULTS: [RegExp, string][] = [
  [TOO_LARGE, 'A file is too large for its disk. Use another disk.'],
  FULL_DISK,
  [/^EROFS/, 'Its disk is read-only. Copy the album to another, and try again.'],
  [/^(?:EACCES|EPERM)/, 'It is read-only, or you lack the permission. Make it writable, or copy the album elsewhere.'],
  [/^EBUSY/, 'Another program is using a file there. Close it, and try again.'],
  [/^EIO/, 'Its disk does not answer. See that it is connected, and try again.'],
  [/^EXDEV/, 'It lies on another disk than the rest of the album. Copy the whole album to one disk.'],
]
const SHORTAGES: [RegExp, string][] = [
  FULL_DISK,
  [/ENOMEM|out of memory|allocation failed|cannot allocate/i, 'Memory ran out. Close other programs, and try again.'],
  [/E[MN]FILE/, 'Too many files are open. Close other programs, and try again.'],
]

/** What the machine has run out of, if that is what a library's message says. */
export const shortageIn = (message: string): string | undefined =>
  SHORTAGES.find(([sign]) => sign.test(message))?.[1]

function wordsOf(error: unknown): string {
  // An album's problems quote the band's own text, which may say anything.
  if (error instanceof Error && 'problems' in error) return ''
  return `${(error as NodeJS.ErrnoException).code} ${(error as Error).message}`
}

export const isOutOfRoom = (error: unknown): boolean => FULL_DISK[0].test(wordsOf(error))

/** Why a write failed, if the disk or a permission is the cause */
export const diskFaultIn = (error: unknown): string | undefined =>
  DISK_FAULTS.find(([sign]) => sign.test(wordsOf(error)))?.[1]

/** A folder cannot be written. Every verb says so in these words. */
export class DiskError extends Error {
  constructor(folder: string, cause: unknown) {
    const why = diskFaultIn(cause) ?? (cause as Error).message
    super(showControls(`Shuffledeck cannot write to ${folder}. ${why}`), { cause })
  }
}

export const PROCESS_DIED = 'Its process was stopped, as happens when memory runs out. '
  + 'Close other programs, and try again.'

/** A worker failed for a reason of its own. It stops the command, since the next file would fare no better. */
export class WorkerError extends Error {
  readonly code?: string
  file?: string

  constructor(reason: string, code?: string) {
    super(shortageIn(`${code} ${reason}`) ?? reason)
    this.code = code ?? (TOO_LARGE.test(reason) ? 'EFBIG' : undefined)
  }

  describe(): string {
    const text = `Shuffledeck could not finish its work${this.file ? ` on ${this.file}` : ''}. ${this.message}`
    return text.split('\n').map(showControls).join('\n')
  }
}

const FORBIDDEN = 'The file or its folder may not be read. Check its permissions.'
const UNAVAILABLE = 'The file could not be read. '
  + 'Close other programs that use it, and if it is in the cloud, download it first.'
/** Why a file could not be read, by the system's code */
export const READ_FAULTS: Record<string, string> = {
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EBUSY: UNAVAILABLE,
  EIO: UNAVAILABLE,
  ETIMEDOUT: UNAVAILABLE,
  ENOENT: 'The file was moved or deleted while it was being read. Try again.',
  ENAMETOOLONG: 'The path is too long for this system. Shorten its names.',
}

const READS = ['scandir', 'stat', 'lstat', 'realpath', 'read']

function mayRead(path: string): boolean {
  try {
    accessSync(path, constants.R_OK)
    return true
  }
  catch {
    return false
  }
}

/** Names the place and the cause of a failed call to the system. Undefined for any other error. */
export function describeSystemError(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error)) return undefined
  const { code = '', path, dest = path, syscall } = error as NodeJS.ErrnoException & { dest?: string }
  const isUnreadable = syscall === 'open' && !!path && existsSync(path) && !mayRead(path)
  const isRead = READS.includes(syscall!) || isUnreadable
  if (dest && diskFaultIn(error) && !isRead) return new DiskError(dirname(dest), error).message
  return path && READ_FAULTS[code] ? showControls(`${path}: ${READ_FAULTS[code]}`) : error.message
}

/** A clean-up that fails hides the failure that led to it. */
export const firstFailureOf = (error: unknown): unknown =>
  error instanceof SuppressedError ? firstFailureOf(error.suppressed) : error
