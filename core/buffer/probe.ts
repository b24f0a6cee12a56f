// Decoders differ in how late they start. The press publishes a known sound in each format, to measure that by.
import type { Frames } from '../units.ts'

const PROBE_FRAMES = 9600
const CHIRP_START = 4800
const CHIRP_FRAMES = 512
const LONGEST_DELAY = 3000
/** Of Opus, and of MP3 with no Xing frame */
const USUAL_DELAYS = [0, 1105]

/** A sweep survives lossy coding and matches itself at one alignment only. */
const CHIRP = Float32Array.from({ length: CHIRP_FRAMES }, (_, frame) => {
  const progress = frame / CHIRP_FRAMES
  return 0.8 * Math.sin(Math.PI * progress) * Math.sin(2 * Math.PI * frame * (0.01 + 0.08 * progress))
})

export function probeSignal(): Float32Array {
  const samples = new Float32Array(PROBE_FRAMES)
  samples.set(CHIRP, CHIRP_START)
  return samples
}

function bestMatch(decoded: Float32Array, around: Frames, within: Frames): { delay: Frames, match: number } {
  let best = { delay: 0, match: 0 }
  for (let delay = around - within; delay <= around + within; delay++) {
    const match = CHIRP.reduce((sum, sample, frame) => sum + sample * (decoded[CHIRP_START + delay + frame] ?? 0), 0)
    if (match > best.match) best = { delay, match }
  }
  return best
}

/** How late (or, if negative, how early) a decoder returned the probe. */
export function measureDelay(decoded: Float32Array): Frames {
  const energy = CHIRP.reduce((sum, sample) => sum + sample ** 2, 0)
  // The full search would hold up the first sound.
  const usual = USUAL_DELAYS.find((expected) => {
    const { delay, match } = bestMatch(decoded, expected, 3)
    return delay === expected && match > 0.8 * energy
  })
  return usual ?? bestMatch(decoded, 0, LONGEST_DELAY).delay
}
