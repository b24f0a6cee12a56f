// Makes every card fit every other: one loudness, matched ends, and room for a tail over a head.
import { ease, fromDecibels } from '../sound/dsp.ts'
import { FRAMES_PER_BAR, TAIL_FRAMES, toFrames } from '../time.ts'
import type { Stereo } from '../time.ts'
import { integratedLufs, mean, toLufs, weightedEnergies } from './loudness.ts'

const TARGET_LUFS = -16
/** The loudness that the first and the last bar are drawn to, and how far from it they may stay. */
const JOIN_LUFS = -16.4
const JOIN_SLACK = 0.7
/** The fader moves over this many bars, too slowly to be heard. */
const RIDE_BARS = 3

const CEILING = fromDecibels(-2.5)
/** These two add up to less than -1 dBFS, so no tail can clip any head. */
const HEAD_CEILING = 0.62
const TAIL_CEILING = 0.26

const METER_FRAMES = toFrames(0.1)
/** The gain is worked out at steps of this many frames and is a straight line between them. */
const STEP_FRAMES = 96
/** The most that the limiter's gain may change in a step. */
const LIMITER_ATTACK = 1.06
const LIMITER_RELEASE = 1.006
const FINAL_FADE_FRAMES = toFrames(0.9)

type GainAt = (frame: number) => number

/** Masters the mix in place. */
export function master(mix: Stereo, bars: number): void {
  const gains = limit(mix, bars, rideFader(mix, bars))
  for (const channel of mix) applyGains(channel, gains)
}

function rideFader([left, right]: Stereo, bars: number): GainAt {
  const rightEnergies = weightedEnergies(right, METER_FRAMES)
  const powers = Array.from(weightedEnergies(left, METER_FRAMES), (energy, i) =>
    (energy + rightEnergies[i]!) / METER_FRAMES)
  const makeUp = TARGET_LUFS - integratedLufs(powers)

  const correctionOf = (bar: number): number => {
    const blocks = FRAMES_PER_BAR / METER_FRAMES
    const error = JOIN_LUFS - makeUp - toLufs(mean(powers.slice(bar * blocks, (bar + 1) * blocks)))
    return Math.sign(error) * Math.max(0, Math.abs(error) - JOIN_SLACK)
  }
  const head = correctionOf(0)
  const end = correctionOf(bars - 1)
  const nearness = (barsAway: number): number => 1 - ease(Math.max(0, barsAway - 1) / RIDE_BARS)
  const ride: GainAt = (frame) => {
    const bar = frame / FRAMES_PER_BAR
    return fromDecibels(head * nearness(bar) + end * nearness(bars - bar))
  }

  const ridden = powers.map((power, i) => power * ride(i * METER_FRAMES) ** 2)
  const level = fromDecibels(TARGET_LUFS - integratedLufs(ridden))
  return frame => level * ride(frame) * ease((left.length - frame) / FINAL_FADE_FRAMES)
}

function ceilingAt(frame: number, bars: number): number {
  if (frame < TAIL_FRAMES) return HEAD_CEILING
  return frame < bars * FRAMES_PER_BAR ? CEILING : TAIL_CEILING
}

/** The fader's gain at each step, turned down ahead of every peak that would pass the ceiling. */
function limit([left, right]: Stereo, bars: number, fader: GainAt): Float64Array {
  const steps = left.length / STEP_FRAMES
  const wanted = Float64Array.from({ length: steps + 1 }, (_, step) => fader(step * STEP_FRAMES))
  const cuts = new Float64Array(steps + 1).fill(1)
  for (let step = 0; step < steps; step++) {
    const start = step * STEP_FRAMES
    let peak = 0
    for (let i = start; i < start + STEP_FRAMES; i++) peak = Math.max(peak, Math.abs(left[i]!), Math.abs(right[i]!))
    const cut = Math.min(1, ceilingAt(start, bars) / (peak * Math.max(wanted[step]!, wanted[step + 1]!)))
    cuts[step] = Math.min(cuts[step]!, cut)
    cuts[step + 1] = cut
  }
  for (let step = steps - 1; step >= 0; step--) cuts[step] = Math.min(cuts[step]!, cuts[step + 1]! * LIMITER_ATTACK)
  for (let step = 1; step <= steps; step++) cuts[step] = Math.min(cuts[step]!, cuts[step - 1]! * LIMITER_RELEASE)
  return wanted.map((gain, step) => gain * cuts[step]!)
}

function applyGains(channel: Float32Array, gains: Float64Array): void {
  for (let step = 0; step < gains.length - 1; step++) {
    const gain = gains[step]!
    const slope = (gains[step + 1]! - gain) / STEP_FRAMES
    for (let i = 0; i < STEP_FRAMES; i++) channel[step * STEP_FRAMES + i]! *= gain + slope * i
  }
}
