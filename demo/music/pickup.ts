// The lead climbs to its first note over the end of the card before, on the five notes that suit every last bar.
import { BEATS_PER_BAR } from '../deck.ts'
import { mixDown } from './mix/mixdown.ts'
import { isPentatonic } from './score/harmony.ts'
import type { Note, Score } from './score/types.ts'
import { ease } from './sound/dsp.ts'
import { FRAMES_PER_BAR, FRAMES_PER_BEAT, type Stereo, toFrames } from './time.ts'

const NOTE_BEATS = 0.5
/** With the ceilings of mix/master.ts, this leaves room for any card's end under it. */
const PEAK = 0.2
const RING = toFrames(0.3)

function climbTo(first: Note, beats: number): Note[] {
  const below = Array.from({ length: 12 }, (_, down) => first.pitch - 1 - down).filter(isPentatonic)
  return below.slice(0, beats / NOTE_BEATS).map((pitch, back) =>
    ({ ...first, pitch, beat: BEATS_PER_BAR - (back + 1) * NOTE_BEATS, beats: NOTE_BEATS, velocity: 1 - 0.12 * back }))
}

export function withPickup(card: Stereo, { parts, room }: Score, beats: number): Stereo {
  const lead = parts.find(({ role }) => role === 'lead')!
  const length = beats * FRAMES_PER_BEAT
  const [left, right] = mixDown({ bars: 1, room, parts: [{ ...lead, notes: climbTo(lead.notes[0]!, beats) }] })
    .map(channel => channel.subarray(FRAMES_PER_BAR - length, FRAMES_PER_BAR + RING)) as Stereo
  const gain = PEAK / [...left, ...right].reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)
  return [left, right].map((pickup, side) => {
    const whole = new Float32Array(length + card[side]!.length)
    whole.set(card[side]!, length)
    pickup.forEach((sample, frame) => whole[frame]! += gain * sample * ease((pickup.length - frame) / RING))
    return whole
  }) as Stereo
}
