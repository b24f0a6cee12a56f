import type { Cache } from '../../system/cache.ts'
import type { Media } from './published-files.ts'
import type { Report } from '../../system/problems.ts'
import type { JobRunner } from '../../media/job-runner.ts'

/** What each step of one pressing works with */
export interface Tools {
  jobs: JobRunner
  cache: Cache
  media: Media
  report: Report
  /** The live preview has no use for cards' link previews, and a new theme would redraw them all. */
  isLive: boolean
}
