// The two send effects. Both take a mono bus, which they overwrite, and add to the stereo mix.
import { biquad, filter } from '../sound/dsp.ts'
import { FRAMES_PER_BEAT, SAMPLE_RATE } from '../time.ts'
import type { Stereo } from '../time.ts'

/** A dotted eighth. */
const ECHO_FRAMES = FRAMES_PER_BEAT * 0.75

/** A ping-pong echo that darkens with each repeat and spills into the reverb. */
export function addEcho(bus: Float32Array, [left, right]: Stereo, reverbBus: Float32Array, feedback: number): void {
  filter(bus, biquad('highpass', 300))
  const toLeft = new Float32Array(ECHO_FRAMES)
  const toRight = new Float32Array(ECHO_FRAMES)
  let darkLeft = 0
  let darkRight = 0
  for (let i = 0, slot = 0; i < bus.length; i++) {
    darkLeft += 0.35 * (toLeft[slot]! - darkLeft)
    darkRight += 0.35 * (toRight[slot]! - darkRight)
    toLeft[slot] = bus[i]! + feedback * darkRight + 1e-18
    toRight[slot] = feedback * darkLeft
    // The first repeat is the loudest, so it sits nearer the middle or the mix would lean left.
    left[i]! += 0.8 * darkLeft
    right[i]! += 0.3 * darkLeft + 1.2 * darkRight
    reverbBus[i]! += 0.25 * (darkLeft + darkRight)
    if (++slot === ECHO_FRAMES) slot = 0
  }
}

const DIFFUSER_FRAMES = [211, 337, 557]
/** Primes, so that the lines' resonances do not pile up. */
const LINE_FRAMES = [1327, 1621, 1949, 2311, 2707, 3137, 3571, 4051]
/** A power of two above the longest line, so that a mask wraps the index. */
const RING = 4096
const DAMPING = 0.68
const RETURN_GAIN = 1.5

function diffuse(signal: Float32Array, delay: number): void {
  const line = new Float32Array(delay)
  for (let i = 0, slot = 0; i < signal.length; i++) {
    const delayed = line[slot]!
    const fed = signal[i]! + 0.62 * delayed
    line[slot] = fed
    signal[i] = delayed - 0.62 * fed
    if (++slot === delay) slot = 0
  }
}

/** Eight delay lines that feed each other through a Hadamard matrix and fall 60 dB in `seconds`. */
export function addReverb(bus: Float32Array, [left, right]: Stereo, seconds: number): void {
  filter(bus, biquad('highpass', 260))
  for (const delay of DIFFUSER_FRAMES) diffuse(bus, delay)
  const delays = Int32Array.from(LINE_FRAMES)
  const gains = Float64Array.from(LINE_FRAMES, frames => 10 ** (-3 * frames / (seconds * SAMPLE_RATE)) / Math.sqrt(8))
  const lines = new Float32Array(8 * RING)
  const taps = new Float64Array(8)
  for (let i = 0; i < bus.length; i++) {
    for (let line = 0; line < 8; line++) {
      const delayed = lines[((i - delays[line]!) & (RING - 1)) * 8 + line]! * gains[line]!
      taps[line]! += DAMPING * (delayed - taps[line]!)
    }
    const sumA = taps[0]! + taps[1]!
    const sumB = taps[2]! + taps[3]!
    const sumC = taps[4]! + taps[5]!
    const sumD = taps[6]! + taps[7]!
    const gapA = taps[0]! - taps[1]!
    const gapB = taps[2]! - taps[3]!
    const gapC = taps[4]! - taps[5]!
    const gapD = taps[6]! - taps[7]!
    const input = bus[i]!
    const slot = (i & (RING - 1)) * 8
    lines[slot] = sumA + sumB + sumC + sumD + input
    lines[slot + 1] = gapA + gapB + gapC + gapD - input
    lines[slot + 2] = sumA - sumB + sumC - sumD + input
    lines[slot + 3] = gapA - gapB + gapC - gapD + input
    lines[slot + 4] = sumA + sumB - sumC - sumD - input
    lines[slot + 5] = gapA + gapB - gapC - gapD + input
    lines[slot + 6] = sumA - sumB - sumC + sumD - input
    lines[slot + 7] = gapA - gapB - gapC + gapD - input
    left[i]! += RETURN_GAIN * (gapA + gapD)
    right[i]! += RETURN_GAIN * (gapB - gapC)
  }
}
