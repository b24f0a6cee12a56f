import type { Pool } from '../system/pool.ts'
import { faultOf, type Report } from '../system/problems.ts'
import type { Destination } from './destination/destination.ts'
import type { ImportJobs } from './worker.ts'

/** One line of what an import did, or did not need to do */
export interface Note {
  file: string
  message: string
}

export interface Tools {
  pool: Pool<ImportJobs>
  album: Destination
  report: Report
  /** What has changed for earlier cards */
  changes: Note[]
  /** Good files that were not needed */
  unused: { file: string, reason: string }[]
  /** The files that this import has taken something from */
  used: Set<string>
  /** A folder for pictures taken from tags, and for joined channels */
  scratch: string
}

/** A file that cannot be used is named, and the import goes on without it. */
export async function orLeaveOut<T>(report: Report, file: string, step: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await step()
  }
  catch (error) {
    report.warn({ file }, `Left out. ${faultOf(file, error).message}`)
    return undefined
  }
}
