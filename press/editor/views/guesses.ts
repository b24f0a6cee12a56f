// What `import` has guessed of each card's timing, and how sure it was.
import { isEqual, pick } from 'lodash-es'
import { tempoOf } from '../../../core/album/bars.ts'
import type { CardTiming } from '../../../core/album/lengths.ts'
import type { CardSource } from '../../album/read/source.ts'
import { type CardRecord, hasRecordedTiming, recordedTimingOf } from '../../import/index.ts'

export interface Guess {
  /** The one that was taken, and the next best */
  readings: CardTiming[]
  /** These hold only while the card has the timing that it was given. */
  doubt?: string
  isAtOtherTempo: boolean
}

export function guessOf(card: CardSource, record?: CardRecord): Guess {
  if (!record?.timing) return { readings: [], isAtOtherTempo: false }
  const isAtThisTempo = isEqual(tempoOf(pick(record.timing, 'bpm', 'beatsPerBar')), card.tempo)
  const isKept = hasRecordedTiming(card, record)
  const readings = [recordedTimingOf(card, record), record.next].filter(timing => timing?.duration) as CardTiming[]
  return {
    readings: isAtThisTempo ? readings : [],
    doubt: isKept && isAtThisTempo ? record.doubt : undefined,
    isAtOtherTempo: isKept && !isAtThisTempo && !!card.tempo,
  }
}
