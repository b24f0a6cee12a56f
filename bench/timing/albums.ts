// Seeded albums of pieces whose timing is known. docs/import.md says what they hold.
import { range } from 'lodash-es'
import { LIMITS } from '../../core/album/limits.ts'
import type { Seconds } from '../../core/units.ts'
import type { Tempo } from '../../core/album/bars.ts'
import { Dice } from './dice.ts'
import { type Ending, type Plan, renderPiece } from './piece.ts'
import { type Half, libraryOf, RATE } from './samples.ts'

export interface KnownPiece extends Plan {
  samples: Float32Array
}

/** How a band exports: each piece's tail follows from it. */
type Habit = 'same seconds' | 'round seconds' | 'bars' | 'by eye'

const LONGEST: Seconds = 45
const BARS = { 2: 3, 3: 3, 4: 16, 5: 4, 6: 7, 7: 4, 8: 32, 9: 2, 10: 3, 11: 1, 12: 9, 14: 1, 16: 12 }
const ENDINGS: Record<Ending, number> = {
  'plain': 52, 'held chord': 12, 'crash': 12, 'early stop': 11, 'part of a bar': 9, 'fade': 4, 'overrun': 3,
}
/** The silence that an MP3 encoder puts first */
const ENCODER_DELAY: Seconds = 0.025

function tailOf(habit: Habit, usual: Seconds, { bpm, beatsPerBar }: Tempo, length: number, dice: Dice): Seconds {
  if (habit === 'same seconds') return usual
  if (habit === 'round seconds') return dice.pick([1, 1.5, 2, 2.5, 3, 4, 5, 6])
  if (habit === 'by eye') return dice.between(0.4, 7)
  const toBarLine = Math.ceil(length / beatsPerBar) * beatsPerBar - length
  const tails = [1, 1, 2, 2, 3].map(bars => (toBarLine + bars * beatsPerBar) * 60 / bpm)
  return dice.pick([...tails.filter(tail => tail <= LIMITS.tailSeconds), toBarLine * 60 / bpm || 60 / bpm])
}

function planAlbum(dice: Dice): Plan[] {
  const beatsPerBar = Number(dice.weighted({ 2: 1, 3: 4, 4: 14, 5: 2, 6: 2, 7: 1 }))
  const bpm = dice.chance(0.1) ? 120 : Number(dice.between(60, 176).toFixed(dice.pick([0, 0, 1])))
  const tempo = { bpm, beatsPerBar }
  const drawBars = (): number => {
    const bars = Number(dice.weighted(BARS))
    return bars * beatsPerBar * 60 / bpm > LONGEST ? drawBars() : bars
  }
  const drawHabit = (): Habit => dice.weighted({ 'same seconds': 1, 'round seconds': 2, 'bars': 2, 'by eye': 4 })
  const usual = { bars: drawBars(), habit: drawHabit(), tail: dice.pick([2, 3, 4, dice.between(1, 6)]) }
  const sameness = dice.pick([0, 0, 0.4, 0.8])
  return range(dice.pick([3, 8, 12, 12, 15])).map(() => {
    const bars = dice.chance(sameness) ? usual.bars : drawBars()
    const ending = dice.weighted(ENDINGS)
    const part = dice.pick([Math.floor(beatsPerBar / 2), Math.ceil(beatsPerBar / 2), beatsPerBar / 2])
    const length = bars * beatsPerBar - (ending === 'part of a bar' ? part : 0)
    const pickups = range(0.5, beatsPerBar, 0.5)
    const pickup = dice.chance(0.3) ? dice.pick([...pickups, ...pickups, 1, 1, 0.75, beatsPerBar]) : 0
    const isDry = ending !== 'crash' && dice.chance(ending === 'plain' ? 0.25 : 0.1)
    const habit = dice.chance(0.7) ? usual.habit : drawHabit()
    const tail = isDry ? 0 : tailOf(habit, usual.tail, tempo, length, dice)
    const overrun = dice.between(0.2, beatsPerBar - 0.5) * 60 / bpm
    const sound = { ending, hasDrums: dice.chance(0.68), hasDelay: dice.chance(0.15) }
    return { ...tempo, pickup, length, tail: ending === 'overrun' ? overrun : tail, ...sound }
  })
}

export function makeAlbum(half: Half, number: number): KnownPiece[] {
  const dice = new Dice(`${half} ${number}`)
  const delay = dice.chance(0.06) ? Math.round(ENCODER_DELAY * RATE) : 0
  return planAlbum(dice).map((plan) => {
    const sound = renderPiece(plan, libraryOf(half), dice)
    const samples = new Float32Array(delay + sound.length)
    samples.set(sound, delay)
    return { ...plan, samples }
  })
}
