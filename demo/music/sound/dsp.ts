import type { Random } from '../random.ts'
import { SAMPLE_RATE, toFrames } from '../time.ts'

export const TAU = 2 * Math.PI
/** No partial is made above this, so nothing aliases. */
export const HIGHEST_PARTIAL_HZ = 12000
const INAUDIBLE = 1e-4

export interface Instrument {
  /** One note at its longest. The mixer ends it sooner with the release. */
  render: (hz: number, random: Random) => Float32Array
  /** Seconds from the end of a note to silence. */
  release: number
}

export type Biquad = [b0: number, b1: number, b2: number, a1: number, a2: number]

export function silence(seconds: number): Float32Array {
  return new Float32Array(toFrames(seconds))
}

export function fromDecibels(decibels: number): number {
  return 10 ** (decibels / 20)
}

/** Adds a sine that falls to 1/e in `decay` seconds, by a recurrence that needs no call to sin. */
export function addPartial(out: Float32Array, hz: number, level: number, decay: number): void {
  if (hz > HIGHEST_PARTIAL_HZ || Math.abs(level) <= INAUDIBLE) return
  const angle = TAU * hz / SAMPLE_RATE
  const radius = Math.exp(-1 / (decay * SAMPLE_RATE))
  const pull = 2 * radius * Math.cos(angle)
  const drag = radius * radius
  const end = Math.min(out.length, toFrames(decay * Math.log(Math.abs(level) / INAUDIBLE)))
  let previous = 0
  let current = level * radius * Math.sin(angle)
  for (let i = 1; i < end; i++) {
    out[i]! += current
    const next = pull * current - drag * previous
    previous = current
    current = next
  }
}

export interface Noise {
  hz: number
  q: number
  level: number
  decay: number
  delay?: number
}

/** Adds a decaying band of noise whose RMS starts near `level`. */
export function addNoise(out: Float32Array, random: Random, { hz, q, level, decay, delay = 0 }: Noise): void {
  const start = toFrames(delay)
  const noise = new Float32Array(Math.min(out.length - start, toFrames(decay * 9)))
  for (let i = 0; i < noise.length; i++) noise[i] = random()
  filter(noise, biquad('bandpass', hz, q))
  filter(noise, biquad('lowpass', Math.min(hz * 2.5, HIGHEST_PARTIAL_HZ)))
  const fall = Math.exp(-1 / (decay * SAMPLE_RATE))
  let gain = level * Math.sqrt(q * SAMPLE_RATE / hz)
  for (let i = 0; i < noise.length; i++) {
    out[start + i]! += noise[i]! * gain
    gain *= fall
  }
}

export function biquad(kind: 'lowpass' | 'highpass' | 'bandpass', hz: number, q = Math.SQRT1_2): Biquad {
  const cos = Math.cos(TAU * hz / SAMPLE_RATE)
  const alpha = Math.sin(TAU * hz / SAMPLE_RATE) / (2 * q)
  const scale = 1 / (1 + alpha)
  const poles = [-2 * cos * scale, (1 - alpha) * scale] as const
  if (kind === 'bandpass') return [alpha * scale, 0, -alpha * scale, ...poles]
  const sign = kind === 'lowpass' ? 1 : -1
  const edge = (1 - sign * cos) / 2 * scale
  return [edge, 2 * sign * edge, edge, ...poles]
}

/** A bell-shaped boost, or a cut if `decibels` is negative. */
export function peaking(hz: number, q: number, decibels: number): Biquad {
  const [band, , , a1, a2] = biquad('bandpass', hz, q)
  const boost = (fromDecibels(decibels) - 1) * band
  return [1 + boost, a1, a2 - boost, a1, a2]
}

/** Filters in place. */
export function filter(signal: Float32Array, [b0, b1, b2, a1, a2]: Biquad): void {
  let in1 = 0
  let in2 = 0
  let out1 = 0
  let out2 = 0
  for (let i = 0; i < signal.length; i++) {
    const input = signal[i]!
    // The offset keeps silence from decaying into slow denormal numbers. The newest output comes
    // last, so that the rest of the sum need not wait for it.
    const output = 1e-18 + b0 * input + b1 * in1 + b2 * in2 - a2 * out2 - a1 * out1
    in2 = in1
    in1 = input
    out2 = out1
    out1 = output
    signal[i] = output
  }
}

/** Eases both ends to zero, in place, so that no sound starts or stops with a click. */
export function fadeEnds(signal: Float32Array, attack: number, ending = 0.05): Float32Array {
  const rise = toFrames(attack)
  const fall = toFrames(ending)
  for (let i = 0; i < rise; i++) signal[i]! *= ease(i / rise)
  for (let i = 0; i < fall; i++) signal[signal.length - 1 - i]! *= ease(i / fall)
  return signal
}

/** An S-curve from 0 to 1. */
export function ease(progress: number): number {
  return progress >= 1 ? 1 : progress * progress * (3 - 2 * progress)
}
