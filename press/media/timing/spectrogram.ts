import FFT from 'fft.js'
import { range } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'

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

/** Makes a spectrogram of a sound that comes block by block. Where the blocks are cut makes no difference. */
export class Spectrograph {
  readonly #rate: number
  /** So many frames of the sound make one mono sample. */
  readonly #factor: number
  readonly #firstBins: number[]
  readonly #fft = new FFT(WINDOW)
  readonly #input = new Float64Array(WINDOW)
  readonly #bins = new Float64Array(2 * WINDOW)
  readonly #rows: Uint8ClampedArray[] = []
  /** Of each channel's samples that do not yet make a mono one */
  readonly #sums: number[] = []
  #framesTaken = 0
  /** From the next window's start on. Half a window of silence comes before the sound. */
  #mono = new Float32Array(WINDOW / 2)
  #monoStart = 0

  constructor(rate: number) {
    this.#rate = rate
    this.#factor = Math.max(1, Math.round(rate / RATE))
    const monoRate = rate / this.#factor
    this.#firstBins = BAND_EDGES.map(edge => Math.min(WINDOW / 2, Math.round(edge / monoRate * WINDOW)))
  }

  add(channels: Float32Array[]): void {
    this.#mixDown(channels)
    while (this.#mono.length >= WINDOW) this.#takeWindow()
  }

  finish(): Spectrogram {
    const length = this.#framesTaken / this.#rate
    this.#lengthenMono(2 * WINDOW)
    while (this.#rows.length < Math.ceil(length / HOP)) this.#takeWindow()
    const levels = new Uint8Array(this.#rows.length * BANDS)
    for (const [frame, row] of this.#rows.entries()) levels.set(row, frame * BANDS)
    return { length, levels }
  }

  #lengthenMono(count: number): void {
    const longer = new Float32Array(this.#mono.length + count)
    longer.set(this.#mono)
    this.#mono = longer
  }

  #mixDown(channels: Float32Array[]): void {
    const factor = this.#factor
    const gain = 1 / factor / channels.length
    const { length } = channels[0]!
    const carried = this.#framesTaken % factor
    const first = this.#mono.length
    this.#lengthenMono(Math.floor((carried + length) / factor))
    const mono = this.#mono
    for (const [side, channel] of channels.entries()) {
      let sum = this.#sums[side] ?? 0
      let summed = carried
      let at = first
      for (let frame = 0; frame < length; frame++) {
        sum += channel[frame]!
        if (++summed < factor) continue
        mono[at++]! += gain * sum
        sum = 0
        summed = 0
      }
      this.#sums[side] = sum
    }
    this.#framesTaken += length
  }

  #takeWindow(): void {
    const mono = this.#mono
    const input = this.#input
    const bins = this.#bins
    const firstBins = this.#firstBins
    for (let index = 0; index < WINDOW; index++) input[index] = mono[index]! * HANN[index]!
    this.#fft.realTransform(bins, input)
    const row = new Uint8ClampedArray(BANDS)
    for (let band = 0; band < BANDS; band++) {
      let power = 0
      const end = Math.min(WINDOW / 2, Math.max(firstBins[band]! + 1, firstBins[band + 1]!))
      for (let bin = firstBins[band]!; bin < end; bin++) power += bins[2 * bin]! ** 2 + bins[2 * bin + 1]! ** 2
      row[band] = 2 * (10 * Math.log10(power * 16 / 3 / WINDOW ** 2) - QUIETEST)
    }
    this.#rows.push(row)
    const nextStart = Math.round(this.#rows.length * HOP * (this.#rate / this.#factor))
    this.#mono = mono.subarray(nextStart - this.#monoStart)
    this.#monoStart = nextStart
  }
}

/** Of a sound that is in memory */
export function spectrogramOf({ rate, channels }: { rate: number, channels: Float32Array[] }): Spectrogram {
  const spectrograph = new Spectrograph(rate)
  spectrograph.add(channels)
  return spectrograph.finish()
}
