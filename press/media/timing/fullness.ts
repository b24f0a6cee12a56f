// Tells a full mix from a stem or an instrumental, by what sounds in one and not in the other.
import { clamp, range, sum, uniq } from 'lodash-es'
import { shiftBetween } from './likeness.ts'
import { quantileOf, seriesOf } from './series.ts'
import { BAND_EDGES, BANDS, powerOf, type Spectrogram } from './spectrogram.ts'

/** Levels are in half decibels. */
const DB = 2
const LEVELS = 256
/** A fader is seldom moved this far between two mixes. */
const GONE = 10 * DB
/** What lies this far under a sound's peak is not heard in it. */
const AUDIBLE = 40 * DB
/** A part that lay further under the mix's peak could not be found in it. */
const DEEPEST_PART = 30 * DB
/** Filters and lossy formats take away what lies outside these. */
const [FIRST_BAND, END_BAND] = [70, 4500].map(hertz => BAND_EDGES.findIndex(edge => edge >= hertz)) as [number, number]

/** Shares of a sound's loudness. A part has lost at least the first, and has gained at most the second. */
const LEAST_LOST = 0.02
const MOST_ADDED = 0.025
/** A click, or one drum, fills less than this share of what a band does. */
const SPARSE = 0.2

const LOUDNESS = seriesOf(LEVELS, level => powerOf(level) ** 0.4)

/** A frame's levels */
type Frame = Uint8Array

/** A stretch that two sounds share */
interface Overlap {
  part: Frame[]
  mix: Frame[]
}

const framesOf = ({ levels }: Spectrogram): Frame[] =>
  range(0, levels.length, BANDS).map(start => levels.subarray(start + FIRST_BAND, start + END_BAND))

const loudestIn = (frame: Frame): number => frame.reduce((peak, level) => Math.max(peak, level), 0)

const peakOf = (frames: Frame[]): number => frames.reduce((peak, frame) => Math.max(peak, loudestIn(frame)), 0)

/**
 * The share of one sound's loudness that stands over the other by each number of levels, from `-LEVELS` up.
 * @param allowanceAt Is taken off in each frame.
 */
function excessOf(own: Frame[], other: Frame[], allowanceAt: (frame: number) => number = () => 0): Float64Array {
  const shares = new Float64Array(2 * LEVELS)
  const floor = peakOf(own) - AUDIBLE
  for (let frame = 1; frame < own.length - 1; frame++) {
    const allowance = allowanceAt(frame)
    for (let band = 0; band < END_BAND - FIRST_BAND; band++) {
      const level = own[frame]![band]!
      // The two may be a part of a frame apart.
      const cover = Math.max(other[frame - 1]![band]!, other[frame]![band]!, other[frame + 1]![band]!)
      if (level >= floor) shares[Math.max(0, LEVELS + level - cover - allowance)]! += LOUDNESS[level]!
    }
  }
  const total = sum(shares)
  return shares.map(share => share / total)
}

const shareOver = (shares: Float64Array, excess: number): number =>
  sum(shares.subarray(clamp(LEVELS + excess, 0, shares.length)))

/** By how much the whole of the part is turned down in a frame, as in a fade or under a limiter */
function dipAt({ part, mix }: Overlap, frame: number, gain: number): number {
  const floor = loudestIn(mix[frame]!) - AUDIBLE
  const drops = range(END_BAND - FIRST_BAND)
    .filter(band => mix[frame]![band]! >= floor)
    .map(band => mix[frame]![band]! + gain - part[frame]![band]!)
  return Math.max(0, quantileOf(drops, 0.1))
}

function isPartOfMix(overlap: Overlap): boolean {
  const { part, mix } = overlap
  const excess = excessOf(part, mix)
  // Where the part is what is heard in the mix, the two differ by its gain alone.
  const gain = range(-LEVELS, LEVELS).find(gain => shareOver(excess, gain + 1) < 0.3) ?? 0
  const added = shareOver(excess, gain + GONE)
  const peak = peakOf(part)
  if (added > MOST_ADDED || peakOf(mix) - (peak - gain) > DEEPEST_PART) return false
  // A rest of the whole band may be a part of a new arrangement.
  const isRest = (frame: number): boolean => loudestIn(part[frame]!) < peak - AUDIBLE
  const lost = excessOf(mix, part, frame => isRest(frame) ? LEVELS : dipAt(overlap, frame, gain))
  return shareOver(lost, GONE - gain) > LEAST_LOST + 3 * added
}

/** True if all of one sound is heard in the other, which has something more, such as a voice. */
export function isPartOf(part: Spectrogram, mix: Spectrogram): boolean {
  const [own, other] = [framesOf(part), framesOf(mix)]
  const found = shiftBetween(part, mix)
  return uniq([0, ...found ? [found, found - 1, found + 1] : []]).some((shift) => {
    const [partStart, mixStart] = [Math.max(0, shift), Math.max(0, -shift)]
    const count = Math.min(own.length - partStart, other.length - mixStart)
    return isPartOfMix({ part: own.slice(partStart, partStart + count), mix: other.slice(mixStart, mixStart + count) })
  })
}

/** How much of the time, and of the range of pitches, a sound fills */
function fullnessOf(spectrogram: Spectrogram): number {
  const frames = framesOf(spectrogram)
  const floor = peakOf(frames) - AUDIBLE
  return sum(frames.map(frame => frame.filter(level => level >= floor).length)) / frames.length
}

/** True for a sound such as a click, which need not be in the mix at all. */
export const isFarSparser = (sound: Spectrogram, mix: Spectrogram): boolean =>
  fullnessOf(sound) < SPARSE * fullnessOf(mix)
