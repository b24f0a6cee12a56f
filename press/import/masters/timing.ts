// A piece's tempo, and a guess at its timing in the words of a card, of the record and of a warning.
import { mapValues, round } from 'lodash-es'
import { type Tempo, tempoOf } from '../../../core/album/bars.ts'
import { type CardTiming, describeTiming, lengthValue, seconds } from '../../../core/album/lengths.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import { spellKeys } from '../../album/length.ts'
import { cardSchemaAt } from '../../album/read/cards.ts'
import type { CardSource } from '../../album/read/source.ts'
import type { Doubt, Guess } from '../../media/timing/hear.ts'
import { fault } from '../../system/fault.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import type { CardRecord } from '../destination/ledger.ts'
import { tempoIn } from '../files/marks.ts'
import type { Take } from '../pieces/pieces.ts'
import type { Tools } from '../tools.ts'

export function statedTempoOf({ takes }: { takes: Take[] }): Partial<Tempo> {
  return {
    bpm: takes.map(({ marks, stem, folder }) => marks.bpm ?? tempoIn(stem) ?? tempoIn(folder)).find(Boolean),
    beatsPerBar: takes.map(({ marks }) => marks.beatsPerBar).find(Boolean),
  }
}

/** What the caller asks for comes first, then what the file says, and then the album's. */
export function tempoOfPiece(stated: Partial<Tempo>, asked: Partial<Tempo>, album: Partial<Tempo>): Tempo | undefined {
  const bpm = asked.bpm ?? stated.bpm ?? album.bpm
  // Most programs write 4 whatever the metre, so the album's comes before the file's.
  return tempoOf({ bpm, beatsPerBar: asked.beatsPerBar ?? album.beatsPerBar ?? stated.beatsPerBar })
}

/** As a card holds it. Bars and beats are the album's, whatever tempo the piece was heard at. */
export function timingKeys(
  { pickup, duration }: CardTiming, albumTempo?: Tempo,
): Pick<NonNullable<CardRecord['timing']>, 'pickup' | 'duration'> {
  return { pickup: pickup ? lengthValue(pickup, albumTempo) : undefined, duration: lengthValue(duration, albumTempo) }
}

/** What an import wrote into a card, in seconds */
export function recordedTimingOf(card: CardSource, { timing }: CardRecord): Partial<CardTiming> | undefined {
  const { values, tempo } = card
  const written = timing && cardSchemaAt(tempo).safeParse({ title: values.title, ...timing }).data
  return written && { pickup: written.pickup, duration: written.duration }
}

/** True while a card has the timing that an import gave it. Once either key is edited, both are the band's. */
export function hasRecordedTiming(card: CardSource, record: CardRecord): boolean {
  const recorded = recordedTimingOf(card, record)
  return !!recorded && recorded.pickup === card.values.pickup && recorded.duration === card.values.duration
}

function describeDoubt(doubt: Doubt): string {
  switch (doubt.kind) {
    case 'sound': return 'can be read in more than one way'
    case 'off grid': return 'does not start on the grid, so its pickup was found by ear'
    case 'marks': return 'does not sound as its file is marked'
    case 'tempo': return `seems to be at another tempo, near ${doubt.bpm} bpm`
    case 'tail': return `has a tail of ${seconds(doubt.tail)}, over the limit of ${LIMITS.tailSeconds} s`
  }
}

function doubtOf(title: string, { timing, next, doubt }: Guess, albumTempo?: Tempo): string | undefined {
  if (!doubt) return undefined
  const taken = `"${title}" ${describeDoubt(doubt)}. It is taken as ${describeTiming(timing, albumTempo)}.`
  if (!next) return `${taken} Listen to its joins.`
  const advice = doubt.kind === 'tail' ? ' For that, shorten the master and add it again.' : ''
  return `${taken} The next best is ${describeTiming(next, albumTempo)}.${advice}`
}

/** Warns of a doubt. It is kept with the next best reading, for the editor. */
export function noteGuess({ report }: Tools, entry: Entry, title: string, guess: Guess, albumTempo?: Tempo): void {
  const doubt = doubtOf(title, guess, albumTempo)
  // No card can have a tail that is too long, so that reading is not on offer.
  const next = guess.doubt?.kind === 'tail' ? undefined : guess.next
  entry.record.next = next && mapValues(next, length => length && round(length, 6)) as CardTiming
  entry.record.doubt = doubt
  if (!doubt) return
  const advice = next ? ` If its joins sound wrong, set ${spellKeys(next, guess.timing, albumTempo)}.` : ''
  report.warn({ file: cardFileOf(entry) }, fault('doubtful-timing', {}, doubt + advice))
}
