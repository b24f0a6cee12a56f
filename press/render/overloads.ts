import { maxBy, xor } from 'lodash-es'
import { formatTime } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import { decibels } from '../check/words.ts'
import type { Report } from '../problems.ts'
import type { Track } from './plan.ts'
import type { Format } from './samples.ts'

export interface Overload {
  /** The cards that sound there */
  tracks: Track[]
  time: Seconds
  peak: number
}

/** Keeps the worst for each set of cards. */
export function noteOverload(overloads: Overload[], overload: Overload): void {
  const same = overloads.find(other => !xor(other.tracks, overload.tracks).length)
  if (same) Object.assign(same, maxBy([same, overload], 'peak'))
  else overloads.push(overload)
}

export function warnOfOverload({ tracks, time, peak }: Overload, format: Format, report: Report): void {
  const { source, survey } = tracks[0]!.card
  const titles = tracks.map(({ card }) => `"${card.source.values.title}"`)
  const alone = `The ${survey.rate === format.rate ? 'decoded' : 'resampled'} master overloads`
  const what = titles.length > 1 ? `${titles.join(' and ')} overlap, and overload` : alone
  const size = decibels(20 * Math.log10(peak))
  const outcome = format.encoding === 'float32'
    ? 'The file holds it, but a player will clip it.'
    : 'The samples are clipped there.'
  report.warn({ file: source.master.file },
    `${what} at ${formatTime(time)}: ${size} over full scale. ${outcome} Leave more headroom in the masters.`)
}
