export interface Problem {
  level: 'error' | 'warning'
  /** From the album's folder */
  file: string
  line?: number
  column?: number
  message: string
}

export type Source = Pick<Problem, 'file' | 'line' | 'column'>

export function describeProblem({ level, file, line, column, message }: Problem): string {
  return `${[file, line, column].filter(part => part !== undefined).join(':')}: ${level}: ${message}`
}

export class AlbumError extends Error {
  readonly problems: Problem[]

  constructor(problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'))
    this.problems = problems
  }
}

/** A fault in one input file, in words for its editor. Whoever catches it adds the file's name. */
export class InputError extends Error {}

/** Collects problems, so that an editor learns of all of them in one run. */
export class Report {
  readonly problems: Problem[] = []

  error(source: Source, message: string): void {
    this.problems.push({ level: 'error', ...source, message })
  }

  warn(source: Source, message: string): void {
    this.problems.push({ level: 'warning', ...source, message })
  }

  /** Runs a step on one input, and records its failure in place of a result. */
  async attempt<T>(source: Source, step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step()
    }
    catch (error) {
      if (error instanceof InputError) this.error(source, error.message)
      else if ((error as NodeJS.ErrnoException).code === 'EACCES') this.error(source, 'The file may not be read. Check its permissions.')
      else throw error
      return undefined
    }
  }

  throwIfFailed(): void {
    if (this.problems.some(problem => problem.level === 'error')) throw new AlbumError(this.problems)
  }
}
