import { beatsToSeconds } from '../../core/album/bars.ts'
import { GRID_SLACK, keysBetween, spellLength } from '../../core/album/lengths.ts'
import type { AlbumFile } from '../../core/album/schema.ts'
import { offGrid, spellKeys } from '../album/length.ts'
import { NEARLY } from '../media/timing/candidates.ts'
import { fault } from '../system/fault.ts'
import { type Finding, joinAt, type MeasuredCard } from './finding.ts'
import { shortTime } from './words.ts'

export function findOffGrid(card: MeasuredCard, skipOn?: AlbumFile['skipOn']): Finding | undefined {
  const { timing: length, source: { tempo } } = card
  if (!tempo) return undefined
  const { duration, tail } = length
  const unit = skipOn === 'bar' ? 'bar' : 'beat'
  const step = beatsToSeconds(unit === 'bar' ? tempo.beatsPerBar : 1, tempo)
  const miss = offGrid(duration, step)
  if (Math.abs(miss) <= GRID_SLACK) return undefined
  const shortfall = -miss - tail
  const isJustShort = shortfall > 0 && shortfall <= NEARLY
  // The nearest length that the master is long enough for
  const steps = Math.min(Math.round(duration / step), Math.floor((duration + tail + GRID_SLACK) / step))
  const better = steps && !isJustShort ? { ...length, duration: steps * step } : undefined
  const symptom = `The card is ${spellLength(duration, tempo)} long, which is ${shortTime(Math.abs(miss))} `
    + `off the ${unit} grid at ${tempo.bpm} bpm, so the next card comes in out of time.`
  return {
    card,
    fault: fault('off-grid', { symptom, miss, better: better?.duration, tempo }, symptom),
    advice: better
      ? `Set its musical length, such as ${spellKeys(better, length, tempo)}.`
      : `Export it again, at least ${spellLength(duration - miss, tempo)} long.`,
    severity: Math.abs(miss),
    join: joinAt(card, 'end'),
    cure: better && keysBetween(length, better, tempo),
  }
}
