import { maxBy, range } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'
import { maxOf, meanOf, seriesOf } from './series.ts'
import { BANDS, HOP, type Spectrogram } from './spectrogram.ts'

const GROUP = 4
const FRAMES = 2
const STEP: Seconds = FRAMES * HOP
const COMPARED: Seconds = 16
/** A new mix may have gained or lost a pickup. */
const LARGEST_SHIFT: Seconds = 4
/** In half decibels */
const RANGE = 110
const STEADY = 4

/** How each group of bands moves about its own mean, which a new balance of tone hardly changes */
function movementOf({ levels }: Spectrogram, steps: number): Float32Array[] {
  const floor = maxOf(levels) - RANGE
  return Array.from({ length: BANDS / GROUP }, (_, group) => {
    const own = seriesOf(steps, (step) => {
      const at = step * FRAMES * BANDS + group * GROUP
      return Math.max(floor, maxOf(levels, at, at + GROUP), maxOf(levels, at + BANDS, at + BANDS + GROUP))
    })
    return own.map((level, step) => level - meanOf(own, step - 25, step + 26)).subarray(1)
  })
}

function meanProduct(a: Float32Array[], b: Float32Array[], shift: number): number {
  let sum = 0
  const count = a[0]!.length - shift
  for (const [group, own] of a.entries()) {
    for (let step = 0; step < count; step++) sum += own[step]! * b[group]![step + shift]!
  }
  return sum / count / a.length
}

interface Match {
  likeness: number
  /** In frames, by which the first is later */
  shift: number
}

function bestMatchOf(first: Spectrogram, second: Spectrogram): Match | undefined {
  const steps = Math.floor(Math.min(first.length, second.length, COMPARED) / STEP) - 2
  if (steps * STEP < 2) return undefined
  const a = movementOf(first, steps)
  const b = movementOf(second, steps)
  const spreads = [a, b].map(own => Math.sqrt(meanProduct(own, own, 0)))
  if (spreads.some(spread => spread < STEADY)) return undefined
  const shifts = Math.min(LARGEST_SHIFT / STEP, steps >> 1)
  const matches = range(1 - shifts, shifts).map((shift) => {
    const product = shift < 0 ? meanProduct(a, b, -shift) : meanProduct(b, a, shift)
    return { likeness: product / spreads[0]! / spreads[1]!, shift: shift * FRAMES }
  })
  return maxBy(matches, 'likeness')
}

/** Near 1 for two mixes of one performance, and near 0 for two pieces. A short or steady sound tells nothing. */
export const likenessOf = (first: Spectrogram, second: Spectrogram): number | undefined =>
  bestMatchOf(first, second)?.likeness

/** By how many frames the music starts later in the first */
export const shiftBetween = (first: Spectrogram, second: Spectrogram): number => bestMatchOf(first, second)?.shift ?? 0
