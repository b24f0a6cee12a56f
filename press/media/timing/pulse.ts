// The beat itself: how fast it goes, and whether it falls where a master's start says it should.
import { maxBy, range, sumBy } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'
import { maxOf, meanOf, type Series, seriesOf } from './series.ts'
import { BANDS, HOP, type Spectrogram } from './spectrogram.ts'

/** Only this much of a piece is listened to. */
const LONGEST: Seconds = 40
const LONGEST_LAG: Seconds = 8
/** In half decibels under the loudest band */
const RANGE = 120
/** A steady sound's bands move by this much from frame to frame. */
const FLUTTER = 3
const TEMPOS = range(600, 1800).map(tenths => tenths / 10)
/** Of two tempos that fit as well, such as 70 and 140, the nearer to this is named. */
const LIKELIEST = 112
/** A salience under this is no pulse. */
const FAINT_PULSE = 0.08
const PLAIN_PULSE = 0.25
/** A player or an encoder may be this far from the grid. */
const LOOSE: Seconds = 0.036
/** Onsets off the grid must be this many times as strong as those on it. */
const OFF_GRID = 1.3

/** How much the sound rises at each frame */
function onsetsOf({ levels }: Spectrogram): Float32Array {
  const floor = maxOf(levels) - RANGE
  // Where a file ends in full sound, the cut itself would count as an onset.
  return seriesOf(Math.max(0, Math.min(levels.length / BANDS - 3, LONGEST / HOP)), (frame) => {
    let rise = 0
    for (let at = frame * BANDS; frame && at < (frame + 1) * BANDS; at++) {
      const earlier = Math.max(floor, levels[at - BANDS]!)
      rise += Math.max(0, levels[at]! - earlier - FLUTTER)
    }
    return rise / BANDS
  })
}

function valueAtTime(series: Series, time: Seconds): number {
  const frame = Math.floor(time / HOP)
  const share = time / HOP - frame
  return (series[frame] ?? 0) * (1 - share) + (series[frame + 1] ?? 0) * share
}

/** How well a piece repeats at each tempo's beats, from 0 to about 1 */
function salienceOf(spectrogram: Spectrogram): (bpm: number) => number {
  const onsets = onsetsOf(spectrogram)
  const peaks = onsets.map((value, frame) => value - meanOf(onsets, frame - 12, frame + 13))
  const products = seriesOf(Math.min(LONGEST_LAG / HOP, peaks.length >> 1), (lag) => {
    let sum = 0
    for (let frame = lag; frame < peaks.length; frame++) sum += peaks[frame]! * peaks[frame - lag]!
    return sum / (peaks.length - lag)
  })
  return (bpm) => {
    const beats = Math.floor((products.length - 1) * HOP * bpm / 60)
    let sum = 0
    for (let beat = 1; beat <= beats; beat++) {
      sum += valueAtTime(products, beat * 60 / bpm) + valueAtTime(products, (beat - 0.5) * 60 / bpm) / 2
    }
    return beats > 1 ? sum / beats / (products[0]! + 0.1) : 0
  }
}

function bestTempo(salience: (bpm: number) => number): number {
  const best = maxBy(TEMPOS, bpm => salience(bpm) * Math.exp(-(Math.log2(bpm / LIKELIEST) ** 2)))!
  return Math.abs(best - Math.round(best)) < 0.15 ? Math.round(best) : best
}

/** The tempo that most of these pieces seem to be at, if there is one */
export function sharedTempoOf(pieces: Spectrogram[]): number | undefined {
  const saliences = pieces.map(salienceOf)
  const bpm = bestTempo(bpm => sumBy(saliences, salience => salience(bpm)))
  const fitting = saliences.filter(salience => salience(bpm) > FAINT_PULSE)
  return 2 * fitting.length > pieces.length ? bpm : undefined
}

/** A piece's own tempo, if it plainly has one and that is not the one given */
export function otherTempoOf(spectrogram: Spectrogram, bpm: number): number | undefined {
  const salience = salienceOf(spectrogram)
  const own = bestTempo(salience)
  return salience(own) > PLAIN_PULSE && salience(bpm) < salience(own) / 5 ? own : undefined
}

/** Where the first grid line lies, in a master that was trimmed by eye. It is 0 for one that starts on the grid. */
export function gridOriginOf(spectrogram: Spectrogram, bpm: number): Seconds {
  const onsets = onsetsOf(spectrogram)
  const half = 30 / bpm
  const lines = range(half, onsets.length * HOP, half)
  const strengthAt = (origin: Seconds): number => sumBy(lines, line => valueAtTime(onsets, origin + line))
  const onGrid = [0, half / 2].flatMap(line => range(-LOOSE, LOOSE, 0.004).map(miss => strengthAt(line + miss)))
  const best = maxBy(range(0, half, 0.002), strengthAt)!
  const isOffGrid = strengthAt(best) > OFF_GRID * maxOf(onGrid) && salienceOf(spectrogram)(bpm) > PLAIN_PULSE
  return isOffGrid ? best : 0
}
