import type { AlbumFile } from '../../core/album/schema.ts'
import type { Seconds } from '../../core/units.ts'
import { GRID_SLACK, offGrid, seconds } from '../length.ts'
import { counted, shortTime } from './words.ts'

/** What is wrong with a card's length at the album's tempo, if anything. */
export function gridFault(duration: Seconds, tail: Seconds, { bpm, beatsPerBar, skipOn }: AlbumFile): string | undefined {
  if (!bpm) return undefined
  const [unit, step] = skipOn === 'bar' ? ['bar', beatsPerBar * 60 / bpm] : ['beat', 60 / bpm]
  const miss = offGrid(duration, step)
  if (Math.abs(miss) <= GRID_SLACK) return undefined
  // The nearest length that the master is long enough for
  const steps = Math.min(Math.round(duration / step), Math.floor((duration + tail + GRID_SLACK) / step))
  const fix = steps
    ? `Set "duration" to the musical length, such as ${Number((steps * step).toFixed(4))} for ${counted(steps, unit)}, or export the master again.`
    : `Export a master of at least one ${unit}.`
  return `The card is ${seconds(duration)} long, which is ${shortTime(Math.abs(miss))} off the ${unit} grid `
    + `at ${bpm} bpm, so the next card comes in out of time. ${fix}`
}
