// A master cut into quarters of a beat, and what each of them sounds like beside the rest.
import { range, uniq } from 'lodash-es'
import type { Tempo } from '../../../core/album/bars.ts'
import type { Seconds } from '../../../core/units.ts'
import { maxOf, meanOf, quantileOf, type Series, seriesOf } from './series.ts'
import { BAND_EDGES, BANDS, HOP, powerOf, type Spectrogram } from './spectrogram.ts'

/** In steps */
export const BEAT = 4

/** Each series has a figure for each step, in dB unless it says otherwise, and goes on into silence. */
export interface Steps {
  step: Seconds
  /** These three are in steps. */
  bar: number
  fileEnd: number
  /** Where the master is last near its usual level */
  loudUntil: number
  /** Over the usual: the whole sound, the bass, and the mean of the bands, which hears a thin sound as low */
  level: Series
  bass: Series
  fullness: Series
  /** Fullness over what is usual at this place in a bar */
  fullnessInBar: Series
  /** How far the bands rise from the step before */
  attack: Series
  bassAttack: Series
  /** How far the bands rise over the last two beats, which an echo or a reverb never does */
  newSound: Series
  /** How far the bands rise over all that came before */
  firstSound: Series
  /** How far the bands lie under the last two beats' quietest */
  lostSound: Series
  /** The logarithm of the distance to the likest step, a whole number of bars later, or earlier */
  unlikeLater: Series
  unlikeEarlier: Series
  /** The distance between what comes before the step and after it, over a beat and over a bar */
  beatChange: Series
  barChange: Series
}

/** A level in dB for each band */
type Spectrum = Float32Array

/** A step starts this early, so that it holds all of a note that is played on it. */
const LEAD: Seconds = 0.022
/** In dB: under a band's usual level, and under the loudest band's. Nothing quieter is heard. */
const RANGE = { ownBand: 40, loudestBand: 62 }
const NEAR_USUAL = 9
const BASS_BANDS = BAND_EDGES.findIndex(edge => edge > 150)

const toDecibels = (power: number): number => 10 * Math.log10(power + 1e-13)

function powersOf({ levels }: Spectrogram, from: Seconds, until: Seconds): Float32Array {
  const powers = new Float32Array(BANDS)
  const first = from / HOP + 0.5
  const last = until / HOP + 0.5
  for (let frame = Math.max(0, Math.floor(first)); frame < Math.min(last, levels.length / BANDS); frame++) {
    const share = (Math.min(last, frame + 1) - Math.max(first, frame)) / (last - first)
    for (let band = 0; band < BANDS; band++) powers[band]! += share * powerOf(levels[frame * BANDS + band]!)
  }
  return powers
}

function meanRise(from: Spectrum, to: Spectrum, bands: number = BANDS): number {
  let sum = 0
  for (let band = 0; band < bands; band++) sum += Math.max(0, to[band]! - from[band]!)
  return sum / bands
}

function distance(a: Spectrum, b: Spectrum): number {
  let sum = 0
  for (let band = 0; band < BANDS; band++) sum += Math.abs(a[band]! - b[band]!)
  return sum / BANDS
}

/** Band by band, over the `count` steps before each step */
function running(spectra: Spectrum[], count: number, pick: typeof Math.max, silence: Spectrum): Spectrum[] {
  return spectra.map((_, index) => {
    const result = (spectra[index - 1] ?? silence).slice()
    for (const spectrum of spectra.slice(Math.max(0, index - count), index)) {
      for (let band = 0; band < BANDS; band++) result[band] = pick(result[band]!, spectrum[band]!)
    }
    return result
  })
}

function changeOver(spectra: Spectrum[], count: number): Series {
  const sums = [new Float32Array(BANDS)]
  for (const spectrum of spectra) sums.push(sums.at(-1)!.map((sum, band) => sum + spectrum[band]!))
  return seriesOf(spectra.length, (index) => {
    const before = sums[Math.max(0, index - count)]!
    const after = sums[Math.min(spectra.length, index + count)]!
    return distance(before.map((sum, band) => (sum + after[band]!) / 2), sums[index]!) * 2 / count
  })
}

/** @param lags In steps. Only the steps from `from` to `until` may be matched. */
function unlikeness(spectra: Spectrum[], lags: number[], from: number, until: number): Series {
  const distances = seriesOf(spectra.length, (index) => {
    const others = lags.map(lag => index + lag).filter(other => other >= from && other < until)
    return Math.min(...others.map(other => distance(spectra[index]!, spectra[other]!)))
  })
  const known = distances.filter(Number.isFinite)
  return distances.map(own => Math.log(0.7 + (Number.isFinite(own) ? own : quantileOf(known, 0.5))))
}

function overUsual(series: Float32Array, until: number, least: number): Float32Array {
  const usual = quantileOf(series.subarray(0, until), 0.6)
  return series.map(value => Math.max(least, value - usual))
}

function findLoudEnd(powers: Series, fileEnd: number): number {
  const beats = seriesOf(Math.ceil(fileEnd), index => toDecibels(meanOf(powers, index - BEAT + 1, index + 1)))
  const loud = quantileOf(beats, 0.8)
  const usual = quantileOf(beats.filter(level => level > loud - 20), 0.5)
  return Math.max(1, beats.findLastIndex(level => level > usual - NEAR_USUAL) - 1)
}

/** @param origin Where the first step starts. */
export function stepsOf(spectrogram: Spectrogram, { bpm, beatsPerBar }: Tempo, origin: Seconds = 0): Steps {
  const step = 60 / bpm / BEAT
  const bar = beatsPerBar * BEAT
  const fileEnd = (spectrogram.length - origin) / step
  const count = Math.ceil(fileEnd) + 2
  const startOf = (index: number): Seconds => origin + index * step - LEAD
  const powers = range(count).map(index => powersOf(spectrogram, startOf(index), startOf(index + 1)))
  const totals = seriesOf(count, index => meanOf(powers[index]!))
  const loudUntil = findLoudEnd(totals, fileEnd)

  const overTime = (band: number): Series => seriesOf(loudUntil, index => powers[index]![band]!)
  const usual = seriesOf(BANDS, band => toDecibels(quantileOf(overTime(band), 0.75)))
  const silence = usual.map(level => Math.max(level - RANGE.ownBand, maxOf(usual) - RANGE.loudestBand))
  const spectra = powers.map(own => own.map((power, band) => Math.max(silence[band]!, toDecibels(power))))
  const each = (valueOf: (spectrum: Spectrum, index: number) => number): Float32Array =>
    seriesOf(count, index => valueOf(spectra[index]!, index))

  const fullness = overUsual(each(spectrum => meanOf(spectrum)), loudUntil, -40)
  const usualInBar = range(bar).map(place =>
    quantileOf(fullness.filter((_, index) => index % bar === place && index < loudUntil), 0.5))
  const recentMost = running(spectra, 2 * BEAT, Math.max, silence)
  const recentLeast = running(spectra, 2 * BEAT, Math.min, silence)
  const mostSoFar = silence.slice()
  // A loop of four beats may run across bars of another length.
  const lags = uniq([...range(1, 9).map(bars => bars * bar), 4 * BEAT, 8 * BEAT, 16 * BEAT])
  return {
    step, bar, fileEnd, loudUntil, fullness,
    level: overUsual(totals.map(toDecibels), loudUntil, -60),
    bass: overUsual(each(spectrum => meanOf(spectrum, 0, BASS_BANDS)), loudUntil, -40),
    fullnessInBar: fullness.map((value, index) => value - usualInBar[index % bar]!),
    attack: each((spectrum, index) => meanRise(spectra[index - 1] ?? silence, spectrum)),
    bassAttack: each((spectrum, index) => meanRise(spectra[index - 1] ?? silence, spectrum, BASS_BANDS)),
    newSound: each((spectrum, index) => meanRise(recentMost[index]!, spectrum)),
    lostSound: each((spectrum, index) => meanRise(spectrum, recentLeast[index]!)),
    firstSound: each((spectrum) => {
      const rise = meanRise(mostSoFar, spectrum)
      mostSoFar.set(mostSoFar.map((level, band) => Math.max(level, spectrum[band]!)))
      return rise
    }),
    unlikeLater: unlikeness(spectra, lags, 0, loudUntil),
    unlikeEarlier: unlikeness(spectra, lags.map(lag => -lag), 0, loudUntil - BEAT),
    beatChange: changeOver(spectra, BEAT),
    barChange: changeOver(spectra, bar),
  }
}
