// What each instrument plays. All times are in beats from the first downbeat.
import { minBy, range } from 'lodash-es'
import type { Dice } from './dice.ts'
import { type Library, RATE } from './samples.ts'
import type { Note } from './track.ts'

export interface Score {
  dice: Dice
  library: Library
  beat: number
  bar: number
  /** The parts play from a bar before the first downbeat until here. */
  until: number
  /** The chord's root, in semitones */
  rootAt: (time: number) => number
}

type Part = (score: Score) => Note[]

const SCALE = [0, 2, 3, 5, 7, 10, 12]
const LONGEST_RELEASE = 5
const TRIAD = [0, 3, 7, 12]

export const speedOf = (semitones: number): number => 2 ** (semitones / 12)

/** The times of a figure that repeats every bar or two. `chanceAt` takes a place in the bar. */
function figure({ dice, bar, until }: Score, step: number, chanceAt: (place: number) => number): number[] {
  const period = bar * dice.pick([1, 1, 2])
  const places = range(0, period, step).filter(place => dice.chance(chanceAt(place % bar)))
  return range(-period, until, period).flatMap(start => (places.length ? places : [0]).map(place => start + place))
}

function loop({ dice, library, beat, bar, until }: Score): Note[] {
  const sample = dice.pick(library.loop)
  const natural = sample.length / RATE / beat
  const beats = minBy([2, 4, 8, 16, 32], beats => Math.abs(Math.log(natural / beats)))!
  const fitsBar = beats % bar === 0 || bar % beats === 0
  const span = fitsBar || dice.chance(0.15) ? Math.max(beats, bar) : Math.max(1, Math.floor(beats / bar)) * bar
  return range(-span, until, span).flatMap(start => range(0, span, beats).map(offset =>
    ({ sample, at: start + offset, beats: Math.min(beats, span - offset), speed: natural / beats, release: 0.003 })))
}

function drums(score: Score): Note[] {
  const { dice, library, bar, until } = score
  const hits = (sample: Float32Array, times: number[], gain: number): Note[] =>
    times.map(at => ({ sample, at, gain: gain * (at % 1 ? 0.7 : 1) }))
  const isOnEveryBeat = dice.chance(0.2)
  const kickAt = (place: number): number => place === 0 ? 0.93 : place % 1 ? 0.15 : isOnEveryBeat ? 1 : 0.35
  const snareAt = (place: number): number => place % 2 === 1 ? 0.85 : place && 0.07
  const phrases = range(0, until + 1, bar * dice.pick([2, 4, 4, 8]))
  const fills = phrases.slice(1).flatMap(end => range(end - dice.pick([1, 1, 2]), end, dice.pick([0.25, 0.5])))
  return [
    ...hits(dice.pick(library.kick), figure(score, 0.5, kickAt), 1),
    ...hits(dice.pick(library.snare), figure(score, 0.5, snareAt), dice.between(0.4, 1)),
    ...hits(dice.pick(library.hat), figure(score, dice.pick([0.25, 0.5, 0.5, 1]), () => 0.9), dice.between(0, 0.5)),
    ...hits(dice.pick(library.tom), dice.chance(0.4) ? fills : [], 0.7),
    ...hits(dice.pick(library.crash), dice.chance(0.3) ? phrases : [], 0.6),
  ]
}

function bass(score: Score): Note[] {
  const { dice, library, rootAt } = score
  const sample = dice.pick(library.bass)
  const density = dice.between(0, 0.7)
  const times = figure(score, 0.5, place => place ? density * (place % 1 ? 0.6 : 1) : 0.9)
  const legato = dice.between(0.5, 1)
  return times.map((at, index) =>
    ({ sample, at, beats: legato * ((times[index + 1] ?? at + 1) - at), speed: speedOf(rootAt(at)), release: 0.04 }))
}

function chords(score: Score): Note[] {
  const { dice, library, rootAt } = score
  const sample = dice.pick(library.note)
  const density = dice.pick([0, 0, 0.2, 0.5])
  const times = figure(score, 0.5, place => place ? density : 1 - density)
  const attack = dice.pick([0, 0, 0, 0.1, 0.4])
  const release = dice.pick([0.1, 0.5, 1, 3])
  return times.flatMap((at, index) => TRIAD.slice(0, 3).map(step =>
    ({ sample, at, beats: (times[index + 1] ?? at + 2) - at, speed: speedOf(rootAt(at) + step), attack, release })))
}

function arpeggio({ dice, library, bar, until, rootAt }: Score): Note[] {
  const sample = dice.pick(library.note)
  const step = dice.pick([0.25, 0.5, 0.5, 1])
  const shape = range(bar / step).map(index => index ? dice.pick(TRIAD) : dice.pick([0, -12]))
  const release = dice.between(0.05, 0.6)
  return range(-bar, until, bar).flatMap(start => shape.map((pitch, index) =>
    ({ sample, at: start + index * step, beats: step, speed: speedOf(rootAt(start) + pitch), release })))
}

/** It never repeats. */
function melody({ dice, library, bar, until }: Score): Note[] {
  const sample = dice.pick(library.note)
  const density = dice.between(0.3, 0.9)
  const times = range(-bar, until, 0.5).filter(at => dice.chance(at % bar ? density * (at % 1 ? 0.6 : 1) : 0.85))
  return times.map((at, index) =>
    ({ sample, at, beats: (times[index + 1] ?? at + 1) - at, speed: speedOf(dice.pick(SCALE)), release: 0.15 }))
}

function pad({ dice, library, beat, bar, until, rootAt }: Score): Note[] {
  const sample = dice.pick(library.pad)
  const beats = bar * Math.max(1, Math.min(dice.pick([1, 2, 4]), Math.floor(sample.length / RATE / beat / bar)))
  const follows = dice.chance(0.6)
  const attack = dice.pick([0, 0.01, 0.1, 0.5])
  const release = attack + dice.pick([0.01, 0.5, 3])
  return range(-beats, until, beats).map(at =>
    ({ sample, at, beats, speed: follows ? speedOf(rootAt(at)) : 1, attack, release }))
}

/** One cycle of a recording, over and over, as an organ holds a note. It may be struck on each beat. */
function drone({ dice, library, beat, bar, until }: Score): Note[] {
  const source = dice.pick([...library.bass, ...library.note])
  const period = Math.round(dice.between(25, 200))
  const pull = (frame: number): number =>
    source[1000 + frame % period]! * Math.sin(Math.PI * (frame % period) / period) ** 2
  const isPure = dice.chance(0.5)
  const decay = dice.pick([0, 0, 0, 3, 8, 20])
  const sample = Float32Array.from({ length: ((until + 1) * beat + LONGEST_RELEASE) * RATE }, (_, frame) =>
    (isPure ? Math.sin(2 * Math.PI * frame / period) : pull(frame)) * Math.exp(-decay * frame / RATE))
  if (!decay) return [{ sample, at: 0, beats: until, release: dice.pick([0.01, 1, 3, LONGEST_RELEASE]) }]
  const downbeatSpeed = dice.pick([1, 1, 0.5, 1.5])
  const release = dice.pick([0.01, 0.01, 3])
  return range(-bar, until).map(at => ({ sample, at, beats: 1, release, speed: at % bar ? 1 : downbeatSpeed }))
}

export const DRUM_PARTS: Part[] = [loop, loop, drums, drums]
export const PITCHED_PARTS: Part[] = [bass, chords, arpeggio, melody, pad, pad, drone]
export const BARE_PARTS: Part[] = [drone]
