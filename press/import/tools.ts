import type { Pool } from '../pool.ts'
import { faultOf, type Report } from '../problems.ts'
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
    report.warn({ file }, `Left out. ${faultOf(file, error)}`)
    return undefined
  }
}
