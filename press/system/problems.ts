import type { Remedy } from '../../core/edit/view.ts'
import { describeSystemError, READ_FAULTS, WorkerError } from './failures.ts'
import { type Fault, fault } from './fault.ts'
import { showControls } from './words.ts'

/** Where a problem lies */
export interface Source {
  /** From the album's folder */
  file: string
  line?: number
  column?: number
  /** For the editor */
  remedy?: Remedy
}

export type Problem = Source & Fault & { level: 'error' | 'warning' }

export function describeProblem({ level, file, line, column, message }: Problem): string {
  const place = [file, line, column].filter(part => part !== undefined).join(':')
  return showControls(`${place}: ${level}: ${message}`)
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

/** A fault in one input file. Whoever catches it adds the file's name. */
export class InputError extends Error {
  readonly fault: Fault

  constructor(fault: Fault, options?: ErrorOptions) {
    super(fault.message, options)
    this.fault = fault
  }
}

/** What is wrong, if a failure lies in the file. Any other is thrown on. */
export function faultOf(file: string, error: unknown): Fault {
  if (error instanceof InputError) return error.fault
  const { code: cause = '' } = error as NodeJS.ErrnoException
  const message = READ_FAULTS[cause]
  if (message) return fault('unreadable-file', { cause }, message)
  if (error instanceof WorkerError) error.file ??= file
  throw error
}

/** Any failure as problems, for a command that goes on running */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof AlbumError) return error.problems
  const source = { level: 'error', file: 'The album' } as const
  if (error instanceof InputError) return [{ ...source, ...error.fault }]
  const message = error instanceof WorkerError ? error.describe() : describeSystemError(error)
  return [{ ...source, ...fault('failure', {}, message ?? (error as Error).message) }]
}

/** Collects problems, so that an editor learns of all of them in one run. */
export class Report {
  readonly problems: Problem[] = []

  get errorCount(): number {
    return this.problems.filter(({ level }) => level === 'error').length
  }

  error(source: Source, fault: Fault): void {
    this.problems.push({ level: 'error', ...source, ...fault })
  }

  warn(source: Source, fault: Fault): void {
    this.problems.push({ level: 'warning', ...source, ...fault })
  }

  /** Runs a step on one input, and records its failure in place of a result. */
  async attempt<T>(source: Source, step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step()
    }
    catch (error) {
      this.error(source, faultOf(source.file, error))
      return undefined
    }
  }

  throwIfFailed(): void {
    if (this.errorCount) throw new AlbumError(this.problems)
  }
}
