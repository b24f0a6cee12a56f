// Instruments that are struck or plucked and then die away: sums of decaying partials.
import { SAMPLE_RATE } from '../time.ts'
import { addNoise, addPartial, fadeEnds, silence, TAU } from './dsp.ts'
import type { Instrument } from './dsp.ts'

type Mode = [ratio: number, level: number, decay: number]

interface Body {
  seconds: number
  release: number
  attack?: number
  /** Level of the noise of the mallet or finger. */
  knock?: number
}

/** Decays are those of A4; higher notes die sooner. */
function modal(modes: Mode[], { seconds, release, attack = 0.0015, knock = 0 }: Body): Instrument {
  return {
    release,
    render(hz, random) {
      const out = silence(seconds)
      const ring = Math.min(1.4, Math.sqrt(440 / hz))
      for (const [ratio, level, decay] of modes) {
        const softened = level / Math.hypot(1, (hz * ratio / 5500) ** 2)
        addPartial(out, hz * ratio, softened, decay * ring)
      }
      if (knock) addNoise(out, random, { hz: 1600, q: 0.8, level: knock, decay: 0.006 })
      return fadeEnds(out, attack, seconds / 3)
    },
  }
}

interface StringTone {
  harmonics: number
  /** Harmonic n has the level 1 / n ** slope. */
  slope: number
  /** Where the string is plucked, as a share of its length. */
  position: number
  decay: number
  /** How much sooner each further harmonic dies; a high value sounds like a closing filter. */
  damping: number
}

function stringModes({ harmonics, slope, position, decay, damping }: StringTone): Mode[] {
  return Array.from({ length: harmonics }, (_, index) => {
    const n = index + 1
    const comb = Math.sin(Math.PI * n * position) / Math.sin(Math.PI * position)
    return [n, comb / n ** slope, decay / (1 + damping * index)]
  })
}

/** A tine piano: frequency modulation that barks at first and then mellows. */
const electricPiano: Instrument = {
  release: 0.22,
  render(hz) {
    const out = silence(2.6)
    const step = TAU * hz / SAMPLE_RATE
    const fade = Math.exp(-Math.sqrt(hz / 260) / (1.5 * SAMPLE_RATE))
    const mellow = Math.exp(-1 / (0.4 * SAMPLE_RATE))
    let level = 1
    let bark = 1.5 * Math.min(1, 420 / hz)
    for (let i = 0; i < out.length; i++) {
      out[i] = level * Math.sin(i * step + (0.75 + bark) * Math.sin(i * step))
      level *= fade
      bark *= mellow
    }
    addPartial(out, hz * 1.002, 0.25, 1.2)
    addPartial(out, hz * 7, 0.09, 0.1)
    addPartial(out, hz * 13.9, 0.025, 0.03)
    return fadeEnds(out, 0.002, 0.5)
  },
}

export const STRUCK = {
  electricPiano,
  vibes: modal(
    [[1, 1, 1.1], [1 + 1 / 128, 0.16, 1.1], [2, 0.06, 0.5], [4, 0.3, 0.3], [10, 0.06, 0.06]],
    { seconds: 2.6, release: 0.5, knock: 0.03 },
  ),
  marimba: modal(
    [[1, 1, 0.3], [2, 0.05, 0.12], [4, 0.42, 0.075], [9.9, 0.14, 0.02]],
    { seconds: 1.4, release: 0.5, knock: 0.08 },
  ),
  kalimba: modal(
    [[1, 1, 0.5], [2, 0.16, 0.25], [3, 0.09, 0.16], [5.95, 0.28, 0.04], [13.4, 0.06, 0.012]],
    { seconds: 1.8, release: 0.6, knock: 0.07 },
  ),
  bell: modal(
    [
      [1, 1, 1.1], [2, 0.36, 0.7], [2.004, 0.16, 0.8], [3, 0.2, 0.45], [4.02, 0.14, 0.25], [5.4, 0.09, 0.1],
      [8.9, 0.05, 0.05],
    ],
    { seconds: 2.6, release: 0.9 },
  ),
  celesta: modal(
    [[1, 1, 0.65], [2, 0.22, 0.3], [4, 0.18, 0.15], [6.27, 0.1, 0.04]],
    { seconds: 2, release: 0.6, knock: 0.02 },
  ),
  steelPan: modal(
    [[1, 1, 0.42], [2, 0.65, 0.36], [2.008, 0.2, 0.3], [3, 0.3, 0.2], [4.01, 0.14, 0.11], [6, 0.05, 0.06]],
    { seconds: 1.6, release: 0.4, attack: 0.005, knock: 0.04 },
  ),
  harp: modal(
    stringModes({ harmonics: 12, slope: 1.7, position: 0.29, decay: 0.8, damping: 0.5 }),
    { seconds: 2.2, release: 0.6, attack: 0.003 },
  ),
  guitar: modal(
    stringModes({ harmonics: 18, slope: 1.75, position: 0.17, decay: 0.75, damping: 0.4 }),
    { seconds: 2.2, release: 0.18, attack: 0.002, knock: 0.03 },
  ),
  mutedGuitar: modal(
    stringModes({ harmonics: 14, slope: 1.6, position: 0.14, decay: 0.13, damping: 0.3 }),
    { seconds: 0.7, release: 0.08, knock: 0.05 },
  ),
  clavinet: modal(
    stringModes({ harmonics: 20, slope: 1.5, position: 0.11, decay: 0.45, damping: 0.4 }),
    { seconds: 1.4, release: 0.07 },
  ),
  synthPluck: modal(
    stringModes({ harmonics: 18, slope: 1.85, position: 0.04, decay: 0.42, damping: 0.65 }),
    { seconds: 1.6, release: 0.25, attack: 0.003 },
  ),
  // Every bass has strong second to fifth harmonics: they carry the line on a phone's speaker.
  dubBass: modal(
    [[1, 1, 1.6], [2, 0.55, 0.9], [3, 0.3, 0.55], [4, 0.16, 0.35], [5, 0.1, 0.25], [6, 0.06, 0.2], [7, 0.03, 0.15]],
    { seconds: 2.4, release: 0.1, attack: 0.007 },
  ),
  fingerBass: modal(
    stringModes({ harmonics: 20, slope: 1.55, position: 0.15, decay: 0.9, damping: 0.5 }),
    { seconds: 2.4, release: 0.07, attack: 0.004, knock: 0.02 },
  ),
  uprightBass: modal(
    stringModes({ harmonics: 12, slope: 1.5, position: 0.19, decay: 0.7, damping: 0.55 }),
    { seconds: 2.4, release: 0.14, attack: 0.007, knock: 0.03 },
  ),
  synthBass: modal(
    stringModes({ harmonics: 16, slope: 2, position: 0.04, decay: 1.3, damping: 1 }),
    { seconds: 2.4, release: 0.09, attack: 0.005 },
  ),
} satisfies Record<string, Instrument>
