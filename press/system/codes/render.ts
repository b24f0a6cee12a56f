import type { Seconds } from '../../../core/units.ts'
import type { NoValues } from '../fault.ts'

export interface RenderCodes {
  /** The cards with these titles would pass full scale in a rendering, so its level dips there. */
  'level-lowered': { titles: string[], from: Seconds, until: Seconds, decibels: number }
  /** A master is rendered at another rate than its own, though none was asked for. In Hz. */
  'resampled': { from: number, to: number }
  /** A cue sheet cannot hold its file's name, so the file has this second one. */
  'second-name': { name: string }
  'only-drafts': NoValues
  /** The album has no `url` for a code to open. */
  'no-address': NoValues
  /** The box or the credits need more room than was asked for. `takes` is a paper's name, or a number of cards. */
  'more-paper': { part: 'box' | 'credits', takes: string | number }
  /** Art has too few pixels to print sharply. */
  'blurred-print': { has: { width: number, height: number }, needs: { width: number, height: number } }
}
