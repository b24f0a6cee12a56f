import type { Pool } from '../pool.ts'
import { InputError, type Report } from '../problems.ts'
import type { Destination } from './destination.ts'
import type { ImportJobs } from './worker.ts'

export interface Tools {
  pool: Pool<ImportJobs>
  destination: Destination
  report: Report
  /** A folder for pictures taken from tags */
  scratch: string
}

/** A file that cannot be used is named, and the import goes on without it. */
export async function orLeaveOut<T>(report: Report, file: string, step: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await step()
  }
  catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === 'EACCES'
    if (!(error instanceof InputError || isDenied)) throw error
    report.warn({ file }, `Left out. ${isDenied ? 'The file may not be read. Check its permissions.' : (error as Error).message}`)
    return undefined
  }
}
