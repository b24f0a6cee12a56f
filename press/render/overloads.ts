// Tells where the level was lowered, and by how much.
import { xor } from 'lodash-es'
import type { Overload } from '../../core/limit/blocks.ts'
import { CEILING } from '../../core/limit/rule.ts'
import { formatTime } from '../../core/time.ts'
import { decibels } from '../check/words.ts'
import type { Report } from '../system/problems.ts'
import type { Mix, Track } from './plan.ts'

/** Of the overloads that one set of cards has caused */
interface Stretch {
  tracks: Track[]
  first: Overload
  last: Overload
  peak: number
}

const inDecibels = (ratio: number): string => decibels(20 * Math.log10(ratio))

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
      const [from, until] = [first, last].map(({ frame }) => formatTime(frame / this.#rate))
      const when = from === until ? `at ${from}` : `between ${from} and ${until}`
      const { file } = tracks[0]!.card.source.master
      report.warn({ file }, `${this.#causeOf(tracks)} would pass full scale ${when}, `
      + `so the level is lowered there by up to ${inDecibels(peak / CEILING)}. To avoid that, leave more headroom.`)
    }
  }

  #causeOf(tracks: Track[]): string {
    const titles = tracks.map(({ card }) => `"${card.source.values.title}"`).join(' and ')
    if (tracks.length > 1) return `${titles} overlap, and`
    return tracks[0]!.card.survey.rate === this.#rate ? titles : `Once it is resampled, ${titles}`
  }
}
