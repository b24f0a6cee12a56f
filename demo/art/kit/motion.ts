import { sin } from './paths.ts'

/** How far a loop has run, from 0 to 1. A moving scene looks the same at both ends. */
export type Phase = number

/** Swings between -1 and 1, `cycles` times in a loop. `lead` is a head start in degrees. */
export function sway(phase: Phase, cycles = 1, lead = 0): number {
  return sin(phase * cycles * 360 + lead)
}
