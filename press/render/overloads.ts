// Tells where the level was lowered, and by how much.
import { xor } from 'lodash-es'
import type { Overload } from '../../core/limit/blocks.ts'
import { CEILING } from '../../core/limit/rule.ts'
import { formatTime } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'
import type { Mix, Track } from './plan.ts'

/** Of the overloads that one set of cards has caused */
interface Stretch {
  tracks: Track[]
  first: Overload
  last: Overload
  peak: number
}

const titleOf = ({ card }: Track): string => card.source.values.title

function describeTime(from: Seconds, until: Seconds): string {
  const [start, end] = [formatTime(from), formatTime(until)]
  return start === end ? `at ${start}` : `between ${start} and ${end}`
}

export class OverloadLog {
  readonly #rate: number
  readonly #stretches: Stretch[] = []

  /** @param rate The file's, in which the overloads' frames are counted */
  constructor(rate: number) {
    this.#rate = rate
  }

  note(mix: Mix, overload: Overload): void {
    const frame = Math.min(Math.round(overload.frame * mix.format.rate / this.#rate), mix.length - 1)
    const tracks = mix.tracks.filter(({ first, end }) => first <= frame && frame < end)
    const known = this.#stretches.findLast(stretch => !xor(stretch.tracks, tracks).length)
    if (known) Object.assign(known, { last: overload, peak: Math.max(known.peak, overload.peak) })
    else this.#stretches.push({ tracks, first: overload, last: overload, peak: overload.peak })
  }

  tell(report: Report): void {
    for (const { tracks, first, last, peak } of this.#stretches) {
      const from = first.frame / this.#rate
      const until = last.frame / this.#rate
      const decibels = 20 * Math.log10(peak / CEILING)
      const message = `${this.#causeOf(tracks)} would pass full scale ${describeTime(from, until)}, `
        + `so the level is lowered there by up to ${decibels.toFixed(1)} dB. To avoid that, leave more headroom.`
      const { file } = tracks[0]!.card.source.master
      report.warn({ file }, fault('level-lowered', { titles: tracks.map(titleOf), from, until, decibels }, message))
    }
  }

  #causeOf(tracks: Track[]): string {
    const titles = tracks.map(track => `"${titleOf(track)}"`).join(' and ')
    if (tracks.length > 1) return `${titles} overlap, and`
    return tracks[0]!.card.master.rate === this.#rate ? titles : `Once it is resampled, ${titles}`
  }
}
