export const RATE = 48_000

export function render(seconds, sampleAt, rate = RATE) {
  const samples = new Float32Array(Math.round(seconds * rate))
  for (let frame = 0; frame < samples.length; frame++) samples[frame] = sampleAt(frame / rate)
  return samples
}

/** Repeats every half second, and is far from zero there, so a cut on any beat is a hard one. */
export const toneAt = time =>
  0.25 * Math.sin(2 * Math.PI * 222 * time + 1.1) + 0.15 * Math.sin(2 * Math.PI * 554 * time + 2) + 0.08 * Math.sin(2 * Math.PI * 1318 * time + 0.7)

export const TONE_PEAK = 0.48

export const decibels = ratio => 20 * Math.log10(ratio)

export function peakOf(from, until, valueAt) {
  let peak = 0
  for (let frame = from; frame < until; frame++) peak = Math.max(peak, Math.abs(valueAt(frame)))
  return peak
}

/** The largest bend in the waveform. A click is a bend far sharper than any in the tone. */
export const sharpestBend = samples => peakOf(2, samples.length, frame => samples[frame] - 2 * samples[frame - 1] + samples[frame - 2])

/** Where `pattern` best matches `samples`, searching from `from` to `until`, and how well (1 is exactly). */
export function locate(samples, pattern, from, until) {
  const patternEnergy = pattern.reduce((sum, value) => sum + value * value, 0)
  let best = { frame: NaN, likeness: -1 }
  for (let frame = Math.max(0, from); frame <= Math.min(until, samples.length - pattern.length); frame++) {
    let match = 0
    let energy = 1e-9
    for (let i = 0; i < pattern.length; i++) {
      match += samples[frame + i] * pattern[i]
      energy += samples[frame + i] * samples[frame + i]
    }
    const likeness = match / Math.sqrt(energy * patternEnergy)
    if (likeness > best.likeness) best = { frame, likeness }
  }
  return best
}

/** A 32-bit source for the shuffle (SplitMix32). */
export function seededRandom(seed) {
  return () => {
    seed = (seed + 0x9E3779B9) | 0
    let value = Math.imul(seed ^ (seed >>> 16), 0x21F0AAAD)
    value = Math.imul(value ^ (value >>> 15), 0x735A2D97)
    return (value ^ (value >>> 15)) >>> 0
  }
}
