// Drums have no pitch in the score. Those that ring are tuned to the key's pentatonic scale.
import type { Random } from '../random.ts'
import { SAMPLE_RATE } from '../time.ts'
import { addNoise, biquad, fadeEnds, filter, silence, TAU } from './dsp.ts'
import type { Instrument, Noise } from './dsp.ts'

/** A sine that starts at `bend` times its pitch and settles in about `settle` seconds. */
type Skin = [hz: number, level: number, decay: number, bend?: number, settle?: number]

interface Drum {
  seconds: number
  /** Peak of a full stroke in the mix. */
  peak: number
  skins?: Skin[]
  noises?: Noise[]
  attack?: number
  highpass?: number
}

function addSkin(out: Float32Array, [hz, level, decay, bend = 1, settle = 0.02]: Skin): void {
  let phase = 0
  for (let i = 0; i < out.length; i++) {
    const time = i / SAMPLE_RATE
    out[i]! += level * Math.exp(-time / decay) * Math.sin(phase)
    phase += TAU * hz * (1 + (bend - 1) * Math.exp(-time / settle)) / SAMPLE_RATE
  }
}

function strike(
  { seconds, peak, skins = [], noises = [], attack = 0.001, highpass = 30 }: Drum, random: Random,
): Float32Array {
  const out = silence(seconds)
  for (const skin of skins) addSkin(out, skin)
  for (const noise of noises) addNoise(out, random, noise)
  filter(out, biquad('highpass', highpass))
  fadeEnds(out, attack, seconds / 3)
  const gain = peak / out.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  return out.map(value => value * gain)
}

function drum(recipe: Drum): Instrument {
  return { release: 0.1, render: (_hz, random) => strike(recipe, random) }
}

const band = (hz: number, q: number, level: number, decay: number, delay = 0): Noise => ({ hz, q, level, decay, delay })

export const PERCUSSION = {
  softKick: drum({
    seconds: 0.32, peak: 0.35, skins: [[52, 1, 0.085, 2.9], [175, 0.25, 0.02, 2]],
    noises: [band(1400, 0.8, 0.05, 0.006)],
  }),
  kick: drum({
    seconds: 0.26, peak: 0.38, skins: [[56, 1, 0.065, 3.2, 0.016], [196, 0.3, 0.02, 2]],
    noises: [band(2400, 0.8, 0.1, 0.006)],
  }),
  frameDrum: drum({
    seconds: 0.45, peak: 0.32, skins: [[73.4, 1, 0.09, 1.7], [147, 0.4, 0.06, 1.3], [262, 0.25, 0.035]],
    noises: [band(800, 0.8, 0.1, 0.015)],
  }),
  snare: drum({
    seconds: 0.3, peak: 0.32, highpass: 130, skins: [[196, 1, 0.04, 1.3], [349, 0.45, 0.03]],
    noises: [band(1900, 0.7, 0.42, 0.045), band(5200, 0.8, 0.22, 0.06)],
  }),
  brush: drum({
    seconds: 0.35, peak: 0.19, attack: 0.005, highpass: 160, skins: [[220, 0.6, 0.03]],
    noises: [band(2900, 0.6, 0.5, 0.065)],
  }),
  rim: drum({
    seconds: 0.14, peak: 0.27, highpass: 200, skins: [[440, 0.8, 0.016], [1175, 0.6, 0.012], [1760, 0.4, 0.008]],
    noises: [band(3000, 1, 0.3, 0.009)],
  }),
  clap: drum({
    seconds: 0.32, peak: 0.25, highpass: 400,
    noises: [band(1200, 1.4, 0.7, 0.004), band(1400, 1.4, 0.8, 0.004, 0.009), band(1700, 0.9, 0.8, 0.04, 0.018)],
  }),
  hat: drum({ seconds: 0.12, peak: 0.14, highpass: 5000, noises: [band(8500, 1.2, 1, 0.018)] }),
  openHat: drum({ seconds: 0.36, peak: 0.085, attack: 0.003, highpass: 5000, noises: [band(8000, 1.4, 1, 0.085)] }),
  shaker: drum({ seconds: 0.16, peak: 0.095, attack: 0.016, highpass: 3200, noises: [band(6200, 1.2, 1, 0.024)] }),
  tambourine: drum({
    seconds: 0.3, peak: 0.09, attack: 0.003, highpass: 3500,
    noises: [band(5600, 12, 0.7, 0.05), band(7400, 14, 1, 0.06), band(9600, 10, 0.7, 0.045, 0.008)],
  }),
  lowConga: drum({
    seconds: 0.35, peak: 0.14, skins: [[196, 1, 0.07, 1.15], [392, 0.25, 0.03]], noises: [band(1300, 1, 0.14, 0.008)],
  }),
  highConga: drum({
    seconds: 0.28, peak: 0.13, skins: [[293.7, 1, 0.05, 1.15], [587, 0.3, 0.025]], noises: [band(2000, 1, 0.2, 0.008)],
  }),
  tom: drum({
    seconds: 0.45, peak: 0.14, skins: [[130.8, 1, 0.09, 1.45, 0.035], [262, 0.3, 0.04, 1.3]],
    noises: [band(1200, 0.8, 0.12, 0.012)],
  }),
  woodBlock: drum({
    seconds: 0.14, peak: 0.14, skins: [[1046.5, 1, 0.018], [2790, 0.3, 0.008]], noises: [band(2200, 1, 0.12, 0.004)],
  }),
  anvil: drum({
    seconds: 0.6, peak: 0.06, skins: [[1174.7, 1, 0.1], [1760, 0.7, 0.08], [3136, 0.5, 0.06], [4830, 0.3, 0.03]],
  }),
  drip: drum({ seconds: 0.2, peak: 0.07, attack: 0.002, skins: [[1396.9, 1, 0.028, 0.5, 0.012]] }),
  cymbal: drum({
    seconds: 1.9, peak: 0.048, attack: 0.004, highpass: 2800,
    noises: [band(7000, 0.9, 1, 0.5), band(4400, 5, 0.35, 0.35)],
  }),
  /** A wave of noise that crests one bar after it starts. */
  swell: drum({ seconds: 3, peak: 0.028, attack: 2, highpass: 500, noises: [band(2600, 0.5, 1, 20)] }),
} satisfies Record<string, Instrument>
