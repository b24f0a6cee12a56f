// Whether a card or a page is out.
import { type Problem, Report } from '../../../system/problems.ts'

/** Such as "2027-03-05". Such texts sort as their days do. */
export type Day = string

export interface ReleaseKeys {
  draft?: boolean
  releaseDate?: Day
}

/** What is not out yet waits for a day, or is a draft. */
export type Hold = Day | 'draft'

/** On it, only drafts are not out. */
export const LAST_DAY: Day = '9999-12-31'

/** By this machine's clock and time zone */
export const today = (): Day => new Date().toLocaleDateString('sv')

/**
 * It is undefined for what is out on that day.
 * @param album Its date is the default.
 */
export function holdOn(day: Day, own: ReleaseKeys, album?: Pick<ReleaseKeys, 'releaseDate'>): Hold | undefined {
  if (own.draft) return 'draft'
  const releaseDate = own.releaseDate ?? album?.releaseDate
  return releaseDate && releaseDate > day ? releaseDate : undefined
}

/** @param outcome A sentence on what follows, now that the error stops nothing. */
export const asWarning = (error: Problem, outcome: string): Problem =>
  ({ ...error, level: 'warning', message: `${error.message} ${outcome}` })

/**
 * What is not out may be unfinished, so its errors stop nothing. They are still told, as warnings,
 * since the build of its day would fail with nobody watching.
 */
export async function tryBeforeRelease<T>(
  hold: Hold, report: Report, read: (report: Report) => Promise<T>,
): Promise<T> {
  const own = new Report()
  const result = await read(own)
  const deadline = hold === 'draft' ? 'it comes out' : hold
  for (const problem of own.problems) {
    report.problems.push(problem.level === 'error' ? asWarning(problem, `Fix this before ${deadline}.`) : problem)
  }
  return result
}
