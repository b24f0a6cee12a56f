import type { NoValues } from '../fault.ts'

export interface SiteCodes {
  /** Every card is a draft, or waits for a later day. */
  'no-card-out': { day: string }
  /** The album's address lies in `folder`, and the site was built for another. */
  'other-base': { folder: string }
  /** The site now has a file of that name, so the owner's is kept under another. */
  'file-set-aside': { keptAs: string }
  /** The whole site, its largest file or its number of files is more than a host takes. */
  'over-host-limit': { host: string, measure: 'site' | 'file' | 'files', limit: number }
  /** The branch changed while the site was being built. */
  'branch-moved': NoValues
  /** Git failed. `reason` is in its own words. */
  'not-published': { reason: string }
}
