// Tells where the level was lowered, and by how much.
import { CEILING } from '../../core/limit/rule.ts'
import type { Overload } from '../../core/limit/blocks.ts'
import { formatTime } from '../../core/time.ts'
import { decibels } from '../check/words.ts'
import type { Report } from '../problems.ts'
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
  readonly #mix: Mix
  readonly #rate: number
  /** By the starts of their cards */
  readonly #stretches = new Map<string, Stretch>()

  /** @param rate The file's, in which the overloads' frames are counted */
  constructor(mix: Mix, rate: number) {
    this.#mix = mix
    this.#rate = rate
  }

  note(overload: Overload): void {
    const { tracks: all, format, length } = this.#mix
    const frame = Math.min(Math.round(overload.frame * format.rate / this.#rate), length - 1)
    const tracks = all.filter(({ first, end }) => first <= frame && frame < end)
    const key = tracks.map(({ start }) => start).join()
    const { first = overload, peak = 0 } = this.#stretches.get(key) ?? {}
    this.#stretches.set(key, { tracks, first, last: overload, peak: Math.max(peak, overload.peak) })
  }

  tell(report: Report): void {
    for (const { tracks, first, last, peak } of this.#stretches.values()) {
      const [from, until] = [first, last].map(({ frame }) => formatTime(frame / this.#rate))
      const when = from === until ? `at ${from}` : `between ${from} and ${until}`
      report.warn({ file: tracks[0]!.card.source.master.file }, `${this.#causeOf(tracks)} would pass full scale ${when}, `
      + `so the level is lowered there by up to ${inDecibels(peak / CEILING)}. To avoid that, leave more headroom.`)
    }
  }

  #causeOf(tracks: Track[]): string {
    const titles = tracks.map(({ card }) => `"${card.source.values.title}"`).join(' and ')
    if (tracks.length > 1) return `${titles} overlap, and`
    return tracks[0]!.card.survey.rate === this.#rate ? titles : `Once it is resampled, ${titles}`
  }
}
