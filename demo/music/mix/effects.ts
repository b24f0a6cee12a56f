// The two send effects. Both use up a mono bus and add to the stereo mix.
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

/** The reverb is dark, so it runs at half the sample rate for half the work. Its frames are of that rate. */
const REVERB_RATE = SAMPLE_RATE / 2
const DIFFUSER_FRAMES = [107, 167, 277]
/** Primes, so that the lines' resonances do not pile up. */
const LINE_FRAMES = [661, 811, 977, 1153, 1361, 1567, 1787, 2027]
/** A power of two above the longest line, so that a mask wraps the index. */
const RING = 2048
const DAMPING = 0.86
const RETURN_GAIN = 1.5

function halveRate(signal: Float32Array): Float32Array {
  const halved = new Float32Array(signal.length / 2)
  for (let i = 1; i < halved.length; i++) halved[i] = (signal[2 * i - 1]! + 2 * signal[2 * i]! + signal[2 * i + 1]!) / 4
  return halved
}

/** The frames in between come from six neighbours; a straight line would mirror the tones above 18 kHz. */
function addAtFullRate(halved: Float32Array, out: Float32Array, gain: number): void {
  for (let i = 2; i < halved.length - 3; i++) {
    const between = 150 * (halved[i]! + halved[i + 1]!) - 25 * (halved[i - 1]! + halved[i + 2]!)
      + 3 * (halved[i - 2]! + halved[i + 3]!)
    out[2 * i]! += gain * halved[i]!
    out[2 * i + 1]! += gain * between / 256
  }
}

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
  const send = halveRate(bus)
  filter(send, biquad('highpass', 260 * SAMPLE_RATE / REVERB_RATE))
  for (const delay of DIFFUSER_FRAMES) diffuse(send, delay)
  const delays = Int32Array.from(LINE_FRAMES)
  const gains = Float64Array.from(LINE_FRAMES, frames => 10 ** (-3 * frames / (seconds * REVERB_RATE)) / Math.sqrt(8))
  const lines = new Float32Array(8 * RING)
  const taps = new Float64Array(8)
  const wetLeft = new Float32Array(send.length)
  const wetRight = new Float32Array(send.length)
  for (let i = 0; i < send.length; i++) {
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
    const input = send[i]!
    const slot = (i & (RING - 1)) * 8
    lines[slot] = sumA + sumB + sumC + sumD + input
    lines[slot + 1] = gapA + gapB + gapC + gapD - input
    lines[slot + 2] = sumA - sumB + sumC - sumD + input
    lines[slot + 3] = gapA - gapB + gapC - gapD + input
    lines[slot + 4] = sumA + sumB - sumC - sumD - input
    lines[slot + 5] = gapA + gapB - gapC - gapD + input
    lines[slot + 6] = sumA - sumB - sumC + sumD - input
    lines[slot + 7] = gapA - gapB - gapC + gapD - input
    wetLeft[i] = gapA + gapD
    wetRight[i] = gapB - gapC
  }
  addAtFullRate(wetLeft, left, RETURN_GAIN)
  addAtFullRate(wetRight, right, RETURN_GAIN)
}
