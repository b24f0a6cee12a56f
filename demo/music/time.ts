import { BEATS_PER_BAR, BPM } from '../deck.ts'

export const SAMPLE_RATE = 48000
export const FRAMES_PER_BEAT = SAMPLE_RATE * 60 / BPM
export const FRAMES_PER_BAR = FRAMES_PER_BEAT * BEATS_PER_BAR
/** What rings on after the last bar, over the head of the next card. */
export const TAIL_FRAMES = toFrames(2.4)

export type Stereo = [left: Float32Array, right: Float32Array]

export function toFrames(seconds: number): number {
  return Math.round(seconds * SAMPLE_RATE)
}
