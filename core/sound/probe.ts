import type { Frames } from '../units.ts'

const PROBE_FRAMES = 9600
const CHIRP_START = 4800
const CHIRP_FRAMES = 512
const LONGEST_DELAY = 3000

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

function bestMatch(decoded: Float32Array, within: Frames): { delay: Frames, match: number } {
  let best = { delay: 0, match: 0 }
  for (let delay = -within; delay <= within; delay++) {
    let match = 0
    for (let frame = 0; frame < CHIRP_FRAMES; frame++) {
      match += CHIRP[frame]! * (decoded[CHIRP_START + delay + frame] ?? 0)
    }
    if (match > best.match) best = { delay, match }
  }
  return best
}

/** How late (or, if negative, how early) a decoder returned the probe. */
export function measureDelay(decoded: Float32Array): Frames {
  // Most decoders are exact, and the full search would hold up the first sound.
  const near = bestMatch(decoded, 3)
  const isExact = near.delay === 0 && near.match > 0.8 * CHIRP.reduce((energy, sample) => energy + sample ** 2, 0)
  return isExact ? 0 : bestMatch(decoded, LONGEST_DELAY).delay
}
