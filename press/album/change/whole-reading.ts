// Keeps a reader of an album from seeing half of a change.
import { DiskError } from '../../system/failures.ts'
import { InputError, Report } from '../../system/problems.ts'
import { markOfChanges, settleChanges } from './journal.ts'
import { JOURNAL_FILE } from '../layout.ts'
import { fault } from '../../system/fault.ts'

/** Another program that keeps writing in the album's folder must not hold a reading up for ever. */
const MOST_READINGS = 8

async function settle(root: string, report: Report): Promise<void> {
  try {
    await settleChanges(root)
  }
  catch (error) {
    if (!(error instanceof InputError || error instanceof DiskError)) throw error
    report.error({ file: JOURNAL_FILE }, fault('cut-change', {}, error.message))
  }
}

/** First takes back a change that was cut. If another change comes while it reads, it reads again. */
export async function readWhole<T>(root: string, report: Report, read: (report: Report) => Promise<T>): Promise<T> {
  for (let count = 1; ; count++) {
    const own = new Report()
    const mark = markOfChanges(root)
    const isWhole = (): boolean => mark === markOfChanges(root) || count === MOST_READINGS
    await settle(root, own)
    try {
      const result = await read(own)
      if (!isWhole()) continue
      report.problems.push(...own.problems)
      return result
    }
    catch (error) {
      if (isWhole()) throw error
    }
  }
}
