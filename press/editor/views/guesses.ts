// What `import` has guessed of each card's timing, and how sure it was.
import { isEqual, pick } from 'lodash-es'
import { tempoOf } from '../../../core/album/bars.ts'
import type { CardTiming } from '../../../core/album/lengths.ts'
import {
  type CardRecord, hasRecordedTiming, isRemoved, type Ledger, ledgerBytes, readLedger, recordedTimingOf,
} from '../../import/index.ts'
import { LEDGER_FILE } from '../../album/layout.ts'
import type { CardSource } from '../../album/read/source.ts'
import { looseName } from '../../album/read/folder.ts'
import type { Change } from '../../album/change/change.ts'
import type { AlbumState } from '../album-state.ts'
import { openTarget } from '../commands/target.ts'

export interface Guess {
  /** The one that was taken, and the next best */
  readings: CardTiming[]
  /** These hold only while the card has the timing that it was given. */
  doubt?: string
  isAtOtherTempo: boolean
}

/** Finds a card's record by its slug, or else by a former one. That of a removed card is no other's. */
export function recordFinder(root: string, ledger: Ledger): (slugs: string[]) => Ledger['cards'][number] | undefined {
  const records = ledger.cards.filter(record => !isRemoved(root, record))
  const bySlug = new Map(records.map(record => [looseName(record.slug), record]))
  return slugs => slugs.map(slug => bySlug.get(looseName(slug))).find(Boolean)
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

/** The band has listened, and the guess is right. */
export async function trustGuess(state: AlbumState, change: Change, file: string): Promise<void> {
  const { card } = openTarget(state, file)
  const ledger = await readLedger(state.root)
  const trusted = card && recordFinder(state.root, ledger)([card.slug, ...card.formerSlugs])
  if (!trusted?.doubt) return
  trusted.doubt = undefined
  change.write(LEDGER_FILE, ledgerBytes(ledger))
}
