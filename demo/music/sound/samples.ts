// Each distinct note or stroke is synthesised once and mixed many times.
import { weightedEnergies } from '../mix/loudness.ts'
import { seededRandom } from '../random.ts'
import { biquad, filter, peaking } from './dsp.ts'
import { PERCUSSION } from './percussion.ts'
import { STRUCK } from './struck.ts'
import { SUSTAINED } from './sustained.ts'

export const INSTRUMENTS = { ...STRUCK, ...SUSTAINED, ...PERCUSSION }
export type PitchedName = keyof typeof STRUCK | keyof typeof SUSTAINED
export type DrumName = keyof typeof PERCUSSION
export type InstrumentName = PitchedName | DrumName

/** 64 MB, which holds most of a suit. */
const CACHE_FRAMES = 16_000_000
const ENERGY_BLOCK = 480
const RUMBLE_CUT = biquad('highpass', 28)
/** The pitched instruments crowd around 500 Hz; lifting their overtones tells them apart. */
const PRESENCE = peaking(3000, 0.7, 6)

export interface Sample {
  frames: Float32Array
  /** K-weighted energy of each block. */
  energies: Float64Array
}

/** In order of last use. */
const cache = new Map<string, Sample>()
let cachedFrames = 0

/** Takes of one note differ in their noise and detuning. */
export function sampleOf(instrument: InstrumentName, pitch: number, take: number): Sample {
  const key = `${instrument} ${pitch} ${take}`
  let sample = cache.get(key)
  if (!sample) {
    const frames = INSTRUMENTS[instrument].render(440 * 2 ** ((pitch - 69) / 12), seededRandom(key))
    filter(frames, RUMBLE_CUT)
    if (!(instrument in PERCUSSION)) filter(frames, PRESENCE)
    sample = { frames, energies: weightedEnergies(frames, ENERGY_BLOCK) }
    cachedFrames += frames.length
  }
  cache.delete(key)
  cache.set(key, sample)
  for (const [oldest, { frames }] of cache) {
    if (cachedFrames <= CACHE_FRAMES) break
    cache.delete(oldest)
    cachedFrames -= frames.length
  }
  return sample
}

/** The K-weighted energy of the sample's first `frames`. */
export function energyOf({ energies }: Sample, frames: number): number {
  return energies.subarray(0, Math.ceil(frames / ENERGY_BLOCK)).reduce((sum, energy) => sum + energy, 0)
}
