// Instruments that are blown, bowed or sung: band-limited wavetables with vibrato and breath.
import { SAMPLE_RATE } from '../time.ts'
import { addNoise, ease, fadeEnds, HIGHEST_PARTIAL_HZ, silence, TAU } from './dsp.ts'
import type { Instrument } from './dsp.ts'

const TABLE_SIZE = 2048
const MOST_HARMONICS = 32
/** Pitch and level move slowly, so they are worked out once for this many frames. */
const CONTROL_FRAMES = 32
const SINE = Float32Array.from({ length: TABLE_SIZE }, (_, i) => Math.sin(TAU * i / TABLE_SIZE))

/** The level of harmonic `n`, which lies at `hz`. */
type Spectrum = (n: number, hz: number) => number

interface Voice {
  spectrum: Spectrum
  attack: number
  release: number
  /** Cents either side for two quieter oscillators that thicken the first. */
  chorus?: number
  /** Depth in cents. */
  vibrato?: number
  /** Cents below the pitch at which a note starts. */
  scoop?: number
  breath?: number
  /** Seconds in which a held note falls to 1/e. */
  decay?: number
}

function wavetable(spectrum: Spectrum, hz: number): Float32Array {
  const table = new Float32Array(TABLE_SIZE + 1)
  for (let n = 1; n <= MOST_HARMONICS && n * hz < HIGHEST_PARTIAL_HZ; n++) {
    const level = spectrum(n, n * hz)
    for (let i = 0; i <= TABLE_SIZE; i++) table[i]! += level * SINE[i * n % TABLE_SIZE]!
  }
  return table
}

function addOscillator(
  out: Float32Array, table: Float32Array, hz: number, level: number, startPhase: number, voice: Voice,
): void {
  const { vibrato = 0, scoop = 0, decay = 8 } = voice
  let phase = startPhase * TABLE_SIZE
  for (let start = 0; start < out.length; start += CONTROL_FRAMES) {
    const time = start / SAMPLE_RATE
    const cents = vibrato * ease(time / 0.6) * Math.sin(TAU * 5.1 * time) - scoop * Math.exp(-time / 0.035)
    const step = hz * 2 ** (cents / 1200) * TABLE_SIZE / SAMPLE_RATE
    const gain = level * Math.exp(-time / decay)
    const end = Math.min(out.length, start + CONTROL_FRAMES)
    for (let i = start; i < end; i++) {
      const index = phase | 0
      out[i]! += gain * (table[index]! + (phase - index) * (table[index + 1]! - table[index]!))
      phase += step
      if (phase >= TABLE_SIZE) phase -= TABLE_SIZE
    }
  }
}

function sustained(voice: Voice): Instrument {
  return {
    release: voice.release,
    render(hz, random) {
      const out = silence(3)
      const table = wavetable(voice.spectrum, hz)
      addOscillator(out, table, hz, 1, 0, voice)
      for (const side of voice.chorus ? [-1, 1] : []) {
        const cents = side * (voice.chorus ?? 0) * (1 + 0.3 * random())
        addOscillator(out, table, hz * 2 ** (cents / 1200), 0.4, Math.abs(random()) % 1, voice)
      }
      if (voice.breath) {
        addNoise(out, random, { hz: hz * 2, q: 3, level: voice.breath, decay: 1.5 })
        addNoise(out, random, { hz: 2800, q: 0.9, level: voice.breath * 1.6, decay: 0.05 })
      }
      return fadeEnds(out, voice.attack, 0.4)
    },
  }
}

const harmonics = (...levels: number[]): Spectrum => n => levels[n - 1] ?? 0
const filteredSaw = (cutoff: number): Spectrum => (n, hz) => 1 / n / Math.hypot(1, (hz / cutoff) ** 2)
const formant = (hz: number, centre: number, width: number): number => 1 / (1 + ((hz - centre) / width) ** 2)

export const SUSTAINED = {
  flute: sustained({
    spectrum: harmonics(1, 0.3, 0.16, 0.05, 0.025, 0.01),
    attack: 0.045, release: 0.16, vibrato: 11, scoop: 18, breath: 0.045, decay: 3,
  }),
  ocarina: sustained({
    spectrum: harmonics(1, 0.07, 0.12, 0.015, 0.025),
    attack: 0.03, release: 0.16, vibrato: 9, scoop: 40, breath: 0.03, decay: 2.2,
  }),
  melodica: sustained({
    spectrum: (n, hz) => filteredSaw(2100)(n, hz) * (n % 2 ? 1 : 0.5),
    attack: 0.028, release: 0.14, chorus: 4, scoop: 10, breath: 0.012, decay: 1.8,
  }),
  horn: sustained({
    spectrum: filteredSaw(1600),
    attack: 0.03, release: 0.13, vibrato: 9, scoop: 40, breath: 0.015, decay: 1.6,
  }),
  whale: sustained({
    spectrum: harmonics(1, 0.4, 0.14, 0.07, 0.02),
    attack: 0.09, release: 0.4, vibrato: 14, scoop: 150, decay: 2.5,
  }),
  softLead: sustained({
    spectrum: (n, hz) => filteredSaw(1900)(n, hz) * (n % 2 ? 1 : 0.2),
    attack: 0.014, release: 0.28, chorus: 7, vibrato: 7, decay: 1.2,
  }),
  organ: sustained({
    spectrum: harmonics(1, 0.7, 0.45, 0.28, 0, 0.14, 0, 0.09),
    attack: 0.007, release: 0.09, chorus: 6, vibrato: 4, decay: 3,
  }),
  dubChord: sustained({ spectrum: filteredSaw(1700), attack: 0.004, release: 0.2, chorus: 9, decay: 0.35 }),
  warmPad: sustained({ spectrum: filteredSaw(1400), attack: 0.22, release: 0.7, chorus: 8 }),
  strings: sustained({ spectrum: filteredSaw(3200), attack: 0.26, release: 0.7, chorus: 11, vibrato: 4 }),
  choir: sustained({
    spectrum: (n, hz) => (
      0.25 * formant(hz, 300, 300) + formant(hz, 720, 170) + 0.6 * formant(hz, 1150, 150) + 0.3 * formant(hz, 2800, 280)
    ) / n,
    attack: 0.2, release: 0.6, chorus: 10, vibrato: 9,
  }),
} satisfies Record<string, Instrument>
