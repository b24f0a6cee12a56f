import type { Cache } from './cache.ts'
import type { Media } from './media.ts'
import type { Report } from './problems.ts'
import type { JobRunner } from './job-runner.ts'

/** What each step of one pressing works with */
export interface Tools {
  jobs: JobRunner
  cache: Cache
  media: Media
  report: Report
  /** The live preview has no use for cards' link previews, and a new theme would redraw them all. */
  isLive: boolean
}
