// Arranges one piece whose pickup and length are known.
import { range } from 'lodash-es'
import type { Seconds } from '../../core/units.ts'
import type { Dice } from './dice.ts'
import { addTo, echoesOf, reverbOf, rmsOf } from './effects.ts'
import { BARE_PARTS, DRUM_PARTS, PITCHED_PARTS, type Score, speedOf } from './parts.ts'
import { type Library, RATE } from './samples.ts'
import { type Note, Track } from './track.ts'

export type Ending = 'plain' | 'held chord' | 'crash' | 'early stop' | 'part of a bar' | 'fade' | 'overrun'

export interface Plan {
  bpm: number
  beatsPerBar: number
  /** Both in beats */
  pickup: number
  length: number
  tail: Seconds
  ending: Ending
  hasDrums: boolean
  hasDelay: boolean
}

/** Where the groove stops */
function stopOf({ ending, length, beatsPerBar: bar }: Plan, dice: Dice): number {
  // It plays on until the file ends, within the next bar.
  if (ending === 'overrun') return length + bar
  if (ending === 'held chord') return length - bar * (length >= 4 * bar ? dice.pick([1, 1, 2]) : 1)
  if (ending === 'early stop') return length - bar + dice.pick([1, 1, 1, 0.5, 0, ...range(1, bar)])
  return length
}

function leadIn({ dice, library }: Score, beats: number): Note[] {
  const kind = dice.weighted({ fill: 4, notes: 3, voice: 3, swell: 1 })
  if (kind === 'voice') return [{ sample: dice.pick(library.lead), at: -beats, beats: beats + dice.pick([0, 4]) }]
  if (kind === 'swell') return [{ sample: dice.pick(library.pad), at: -beats, beats, attack: beats * 0.4 }]
  const times = range(-beats, 0, dice.pick([0.25, 0.5, 0.5, 1]))
  const drums = [...library.tom, ...library.snare]
  if (kind === 'fill') return times.map(at => ({ sample: dice.pick(drums), at, gain: dice.between(0.6, 1) }))
  const sample = dice.pick([...library.note, ...library.bass])
  return times.map(at => ({ sample, at, beats: 0.5, speed: speedOf(dice.pick([0, 2, 3, 5, 7])), release: 0.1 }))
}

function lastHit({ dice, library }: Score, { ending, length, hasDrums }: Plan, at: number): Note[] {
  const chord = (sample: Float32Array, beats: number, release: Seconds): Note[] =>
    dice.pick([[0], [0, 3, 7], [-5, 0, 7]]).map(step => ({ sample, at, beats, speed: speedOf(step), release }))
  const roles = dice.chance(0.7) ? [library.crash, library.kick] : [library.crash]
  const drums = roles.map(role => ({ sample: dice.pick(role), at }))
  const ringing = chord(dice.pick([...library.note, ...library.bass]), dice.pick([0.5, 1, 2, 4]), dice.between(0.2, 2))
  if (ending === 'crash') return hasDrums ? [...drums, ...dice.chance(0.4) ? ringing : []] : ringing
  if (ending !== 'held chord') return []
  // It is long enough to sound for most of its bars.
  const needed = (length - at) * 0.45 * RATE
  const long = [...library.chord, ...library.pad].filter(sample => sample.length > needed)
  const held = chord(dice.pick(long.length ? long : library.pad), length - at, dice.pick([0.02, 0.2, 0.6, 1.5, 4]))
  return [...held, ...hasDrums && dice.chance(0.35) ? drums : []]
}

/** A part's notes as a band would play them: in its own bars, with its own feel. */
function perform(notes: Note[], { dice, beat }: Score, from: number, until: number, feel: Feel): Note[] {
  const isCut = dice.chance(0.5)
  const played = notes.filter(({ at, beats = 0 }) => at < until && (at >= from || (from < 0 && at + beats > from)))
  return played.map((note) => {
    const late = (Math.abs(note.at % 1) === 0.5 ? feel.swing : 0) + dice.between(-1, 1) * feel.looseness / beat
    const beats = Math.min(note.beats ?? Infinity, note.beats || isCut ? until - note.at : Infinity)
    const gain = (note.gain ?? 1) * (1 - dice.between(0, 20 * feel.looseness))
    return { ...note, at: note.at + late, beats, gain }
  })
}

interface Feel {
  swing: number
  looseness: Seconds
}

function master(mix: Float32Array, { bpm, hasDelay }: Plan, dice: Dice): Float32Array {
  if (hasDelay) {
    const time = dice.pick([0.5, 0.75, 0.75, 1, 1.5]) * 60 / bpm
    addTo(mix, echoesOf(mix, time, dice.between(0.25, 0.65), dice.pick([0, 0.3, 0.6])), dice.between(0.25, 0.65))
  }
  if (dice.chance(0.7)) {
    const wet = reverbOf(mix, dice.pick([0.4, 1, 1.5, 2, 3, 4, 6]), dice.pick([0, 0.1, 0.3, 0.5]))
    addTo(mix, wet, 10 ** (dice.between(-18, 0) / 20) * rmsOf(mix) / rmsOf(wet))
  }
  const gain = dice.pick([0.08, 0.15, 0.3]) / rmsOf(mix)
  const hiss = dice.pick([0, 0, 0, 0.0001, 0.001])
  return mix.map(sample => 0.7 * Math.tanh(gain * sample) + (hiss && dice.between(-hiss, hiss)))
}

export function renderPiece(plan: Plan, library: Library, dice: Dice): Float32Array {
  const { bpm, beatsPerBar: bar, pickup, length, tail } = plan
  const beat = 60 / bpm
  const stop = stopOf(plan, dice)
  const roots = range(dice.pick([1, 2, 4, 4, 8])).map(index => index && dice.pick([-5, -4, -2, 0, 3, 5]))
  const chordLength = bar * dice.pick([1, 1, 2])
  const rootAt = (time: number): number => roots.at(Math.floor(time / chordLength) % roots.length)!
  const score: Score = { dice, library, beat, bar, until: stop, rootAt }
  const feel = { swing: dice.pick([0, 0, 0, 0.08, 0.16]), looseness: dice.pick([0, 0, 0.005, 0.015]) }
  const trackOf = (notes: Note[]): Track => {
    const track = new Track((pickup + length) * beat + tail, beat, pickup)
    for (const note of notes) track.play(note)
    return track
  }
  const mix = trackOf([])

  const band = [
    ...plan.hasDrums ? dice.shuffled(DRUM_PARTS).slice(0, dice.pick([1, 1, 1, 2])) : [],
    ...dice.shuffled(PITCHED_PARTS).slice(0, dice.pick(plan.hasDrums ? [0, 1, 1, 2, 3] : [1, 2, 2, 3])),
  ]
  const parts = !plan.hasDrums && dice.chance(0.2) ? BARE_PARTS : band
  // A whole bar's pickup is exported from the bar line before it, and starts with silence.
  const sounding = pickup === bar ? dice.pick(range(0.5, bar, 0.5)) : pickup
  const leader = pickup && dice.chance(0.2) ? dice.pick(parts) : undefined
  for (const [index, part] of dice.shuffled(parts).entries()) {
    const entry = index && dice.chance(0.25) ? bar * dice.pick([1, 2, 4].filter(bars => 2 * bars * bar <= length)) : 0
    const exit = index && dice.chance(0.15) ? Math.ceil(stop / bar - dice.pick([1, 2])) * bar : stop
    const { sound } = trackOf(perform(part(score), score, part === leader ? -sounding : entry || 0, exit, feel))
    addTo(mix.sound, sound, Math.min(30, dice.between(index ? 0.25 : 0.7, 1) / rmsOf(sound)))
  }
  const level = rmsOf(mix.sound.subarray(mix.frameAt(0), mix.frameAt(stop)))
  const addAtLevel = ({ sound }: Track, from: number, until: number, gain: number): void => {
    const own = rmsOf(sound.subarray(mix.frameAt(from), mix.frameAt(until)))
    addTo(mix.sound, sound, gain * level / Math.max(own, rmsOf(sound)))
  }
  if (pickup && !leader) addAtLevel(trackOf(leadIn(score, sounding)), -sounding, 0, dice.between(0.25, 1.3))
  const last = trackOf(lastHit(score, plan, stop))
  if (plan.ending === 'held chord') last.sustain(stop, length, dice.pick([0.08, 0.2, 0.6]))
  addAtLevel(last, stop, stop + 2, dice.between(0.5, 1.5))
  if (plan.ending === 'fade') mix.fade(length - bar * dice.pick([1, 2]), length, dice.between(0.05, 0.4))
  return master(mix.sound, plan, dice)
}
