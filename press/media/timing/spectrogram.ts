import FFT from 'fft.js'
import { range } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'
import type { Pcm } from '../sound/pcm.ts'

/** All that timing needs of a master: about 3 KB for each second of it. */
export interface Spectrogram {
  length: Seconds
  /** Frame after frame, a level for each band, in steps of half a decibel from `QUIETEST` */
  levels: Uint8Array
}

/** Frame n is centred on n times this. */
export const HOP: Seconds = 0.02
export const BANDS = 56
const QUIETEST = -120

const WINDOW = 1024
/** Samples are averaged down to about this rate first, which makes a window about 45 ms. */
const RATE = 23_000

/** In Hz. The bands are even in the bass, and about a semitone wide among the notes of chords. */
export const BAND_EDGES = range(BANDS + 1).map(band => 30 + 22.5 * band + 9000 * (band / BANDS) ** 6)

const HANN = Float64Array.from({ length: WINDOW }, (_, index) => Math.sin(Math.PI * index / WINDOW) ** 2)
const POWERS = Float32Array.from({ length: 256 }, (_, level) => 10 ** ((QUIETEST + level / 2) / 10))

export const powerOf = (level: number): number => POWERS[level]!

export const isSilent = ({ levels }: Spectrogram): boolean => levels.every(level => QUIETEST + level / 2 < -75)

/** With half a window of silence at each end */
function mixDown({ channels }: Pcm, factor: number): Float32Array {
  const count = Math.floor(channels[0]!.length / factor)
  const mono = new Float32Array(count + 2 * WINDOW)
  const gain = 1 / factor / channels.length
  for (const channel of channels) {
    for (let index = 0; index < count; index++) {
      let sum = 0
      for (let frame = index * factor, end = frame + factor; frame < end; frame++) sum += channel[frame]!
      mono[WINDOW / 2 + index]! += gain * sum
    }
  }
  return mono
}

export function spectrogramOf(pcm: Pcm): Spectrogram {
  const factor = Math.max(1, Math.round(pcm.rate / RATE))
  const rate = pcm.rate / factor
  const mono = mixDown(pcm, factor)
  const length = pcm.channels[0]!.length / pcm.rate
  const frames = Math.ceil(length / HOP)
  const firstBins = BAND_EDGES.map(edge => Math.min(WINDOW / 2, Math.round(edge / rate * WINDOW)))
  const fft = new FFT(WINDOW)
  const input = new Float64Array(WINDOW)
  const bins = new Float64Array(2 * WINDOW)
  const levels = new Uint8ClampedArray(frames * BANDS)
  for (let frame = 0; frame < frames; frame++) {
    const start = Math.round(frame * HOP * rate)
    for (let index = 0; index < WINDOW; index++) input[index] = mono[start + index]! * HANN[index]!
    fft.realTransform(bins, input)
    for (let band = 0; band < BANDS; band++) {
      let power = 0
      const end = Math.min(WINDOW / 2, Math.max(firstBins[band]! + 1, firstBins[band + 1]!))
      for (let bin = firstBins[band]!; bin < end; bin++) power += bins[2 * bin]! ** 2 + bins[2 * bin + 1]! ** 2
      levels[frame * BANDS + band] = 2 * (10 * Math.log10(power * 16 / 3 / WINDOW ** 2) - QUIETEST)
    }
  }
  return { length, levels: new Uint8Array(levels.buffer) }
}
