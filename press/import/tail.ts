// How releases that kept no record of an import guessed a length. By it, their guesses are told from a band's own.
import { range } from 'lodash-es'
import type { Tempo } from '../../core/album/bars.ts'
import { LIMITS } from '../../core/album/limits.ts'
import type { Seconds } from '../../core/units.ts'
import { median } from '../check/finding.ts'
import { GRID_SLACK, offGrid } from '../album/length.ts'
import { type Contour, levelOf } from './contour.ts'

/** An export that falls this short of a bar line was meant to reach it. */
const NEARLY: Seconds = 0.06
const ATTACK: Seconds = 0.15
/** In dB */
const LEVELS = { attack: 4, swell: 1.5, fall: 2.5, underUsual: 3, diedAway: 15, inaudible: 40 }

/** Tells the bars in which a master only rings from those in which it plays, by each bar's four quarters. */
function listenToBars(contour: Contour, bar: Seconds, bars: number): (index: number, fallen: number) => boolean {
  const quarters = range(bars).map(index => range(4).map(part => levelOf(contour, (index + part / 4) * bar, (index + (part + 1) / 4) * bar)))
  const played = quarters.slice(0, Math.max(1, Math.ceil(bars / 2)))
  const usualEnd = median(played.map(levels => levels[3]!))
  const floor = median(played.map(levels => Math.max(...levels))) - LEVELS.inaudible
  return (index, fallen) => {
    const levels = quarters[index]!
    if (Math.max(...levels) < floor) return true
    const line = index * bar
    const isStruck = levelOf(contour, line, line + ATTACK) > levelOf(contour, line - ATTACK, line) + LEVELS.attack
    const neverSwells = levels.every((level, part) => level < floor || level < (levels[part - 1] ?? Infinity) + LEVELS.swell)
    return !isStruck && neverSwells && levels[0]! - levels[3]! > LEVELS.fall && usualEnd - levels[3]! > fallen
  }
}

/** Where the music of a master ends and its tail begins: at the end of the last bar that is played. */
export function musicalLength(contour: Contour, length: Seconds, { bpm, beatsPerBar }: Tempo): Seconds {
  const beat = 60 / bpm
  const bar = beat * beatsPerBar
  const whole = Math.floor((length + NEARLY) / bar)
  if (!whole) return length
  const remainder = length - whole * bar
  const endsInFullSound = levelOf(contour, length - beat, length) > levelOf(contour, 0, length) - 2 * LEVELS.underUsual
  // A loop of seven beats, say
  if (endsInFullSound && remainder > NEARLY && Math.abs(offGrid(length, beat)) <= GRID_SLACK) return length

  const onlyRings = listenToBars(contour, bar, whole)
  const endsOnBar = remainder <= NEARLY
  let bars = whole
  while (bars > 1 && length - (bars - 1) * bar <= LIMITS.tailSeconds && onlyRings(bars - 1, endsOnBar && bars === whole ? LEVELS.diedAway : LEVELS.underUsual)) bars--
  // Four bars of which the last is a rest are likelier than three bars and a tail.
  if (endsOnBar && whole % 4 === 0 && bars === whole - 1) bars = whole

  // At a slow tempo, a part of a bar can be more than a tail may be.
  const duration = Math.max(bars * bar, Math.ceil((length - LIMITS.tailSeconds) / beat) * beat)
  return duration < LIMITS.shortestCardSeconds ? length : Math.min(duration, length)
}
