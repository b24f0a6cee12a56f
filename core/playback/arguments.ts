// A command with a wrong number fails at once, and changes nothing.
import { LONGEST_STEP } from '../config.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../units.ts'

export function checkNumber(name: string, value: number, least: number = -Infinity, most: number = Infinity): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value
  const wanted = most < Infinity ? `a number from ${least} to ${most}` : 'a finite number'
  throw new RangeError(`${name} must be ${wanted}, not ${String(value)}.`)
}

export const checkStep = (name: string, time: Seconds): Frames =>
  toFrames(checkNumber(name, time, -toSeconds(LONGEST_STEP), toSeconds(LONGEST_STEP)))
