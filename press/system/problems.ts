import { accessSync, constants, existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Remedy } from '../../core/edit/view.ts'
import { type Fault, fault } from './fault.ts'

/** Where a problem lies */
export interface Source {
  /** From the album's folder */
  file: string
  line?: number
  column?: number
  /** A warning of a value that is ignored, which the editor would not save */
  isWrongValue?: boolean
  /** For the editor */
  remedy?: Remedy
  /** What the editor says in its place, where the message speaks of a file's keys or of the command's flags */
  inEditor?: string
  /** The editor words this itself, by the names in its forms. */
  brokenRule?: BrokenRule
}

/** A value that the schema does not take */
export interface BrokenRule {
  path: readonly PropertyKey[]
  /** Such as "must be a year" */
  rule: string
  isMissing: boolean
  /** A sentence on what the value could mean */
  doubt?: string
}

export type Worded = Pick<Problem, 'message' | 'inEditor'>

type Uncoded = { code?: undefined, values?: undefined, message: string }
const worded = (given: Fault | string): Fault | Uncoded => typeof given === 'string' ? { message: given } : given

export type Problem = Source & (Fault | Uncoded) & { level: 'error' | 'warning' }

/** Names and values come from files, and a terminal would obey a control character in them. */
export const showControls = (text: string): string =>
  text.replace(/\p{Cc}/gu, control => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)

export function describeProblem({ level, file, line, column, message }: Problem): string {
  return showControls(`${[file, line, column].filter(part => part !== undefined).join(':')}: ${level}: ${message}`)
}

export class AlbumError extends Error {
  readonly problems: Problem[]

  constructor(problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'))
    this.problems = problems
  }

  static of(file: string, fault: Fault): AlbumError {
    return new AlbumError([{ level: 'error', file, ...fault }])
  }
}

/** A fault in one input file, in words for its editor. Whoever catches it adds the file's name. */
export class InputError extends Error {
  /** See `Problem`. */
  readonly inEditor?: string

  readonly fault: Fault

  constructor(fault: Fault | string, options: ErrorOptions & { inEditor?: string } = {}) {
    super(worded(fault).message, options)
    this.fault = worded(fault) as Fault
    this.inEditor = options.inEditor
  }
}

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
export const shortageIn = (message: string): string | undefined => SHORTAGES.find(([sign]) => sign.test(message))?.[1]

const wordsOf = (error: unknown): string => `${(error as NodeJS.ErrnoException).code} ${(error as Error).message}`

export const isOutOfRoom = (error: unknown): boolean =>
  !(error instanceof AlbumError) && FULL_DISK[0].test(wordsOf(error))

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

/** What is wrong, if a failure lies in the file. Any other is thrown on. */
export function faultOf(file: string, error: unknown): Fault {
  if (error instanceof InputError) return error.fault
  const { code: cause = '' } = error as NodeJS.ErrnoException
  const message = SYSTEM_ERRORS[cause]
  if (message) return fault('unreadable-file', { cause }, message)
  if (error instanceof WorkerError) error.file ??= file
  throw error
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
  return path && SYSTEM_ERRORS[code] ? showControls(`${path}: ${SYSTEM_ERRORS[code]}`) : error.message
}

/** Any failure as problems, for a command that goes on running */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof AlbumError) return error.problems
  const message = error instanceof WorkerError
    ? error.describe()
    : describeSystemError(error) ?? (error as Error).message
  const inEditor = error instanceof InputError ? error.inEditor : undefined
  const cause = error instanceof InputError ? error.fault : fault('failure', {}, message)
  return [{ level: 'error', file: 'The album', ...cause, inEditor }]
}

const FORBIDDEN = 'The file or its folder may not be read. Check its permissions.'
const UNAVAILABLE = 'The file could not be read. Close other programs that use it, and if it is in the cloud, download it first.'
const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EBUSY: UNAVAILABLE,
  EIO: UNAVAILABLE,
  ETIMEDOUT: UNAVAILABLE,
  ENOENT: 'The file was moved or deleted while it was being read. Try again.',
  ENAMETOOLONG: 'The path is too long for this system. Shorten its names.',
}

/** Collects problems, so that an editor learns of all of them in one run. */
export class Report {
  readonly problems: Problem[] = []

  get errorCount(): number {
    return this.problems.filter(({ level }) => level === 'error').length
  }

  error(source: Source, fault: Fault | string): void {
    this.problems.push({ level: 'error', ...source, ...worded(fault) })
  }

  warn(source: Source, fault: Fault | string): void {
    this.problems.push({ level: 'warning', ...source, ...worded(fault) })
  }

  /** Runs a step on one input, and records its failure in place of a result. */
  async attempt<T>(source: Source, step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step()
    }
    catch (error) {
      const inEditor = error instanceof InputError ? error.inEditor : undefined
      this.error(inEditor ? { ...source, inEditor } : source, faultOf(source.file, error))
      return undefined
    }
  }

  throwIfFailed(): void {
    if (this.errorCount) throw new AlbumError(this.problems)
  }
}
