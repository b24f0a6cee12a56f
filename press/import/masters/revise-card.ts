// A new master for a card that the album has, or a new guess at its timing.
import { attempt, compact, isError } from 'lodash-es'
import { type Tempo, tempoOf } from '../../../core/album/bars.ts'
import { isSoundtrack } from '../../album/read/media.ts'
import { type CardTiming, describeTiming, isSameTiming, settleLength, withKeys } from '../../album/length.ts'
import type { InputError, Report, Worded } from '../../system/problems.ts'
import type { CardSource } from '../../album/read/source.ts'
import { cardSchemaAt } from '../../album/read/cards.ts'
import { extensionOf, isWorseFormat } from '../../media/types.ts'
import type { Guess } from '../../media/timing/hear.ts'
import type { Analysis } from '../files/analyse.ts'
import { lengthOf, recordMaster } from './add-card.ts'
import { cardFileOf, type Entry } from '../destination/destination.ts'
import { masterFileOf } from '../judge/identify.ts'
import type { CardRecord } from '../destination/ledger.ts'
import { areOtherTracks, numberOf, type Piece, soundAlike, type Take } from '../pieces/pieces.ts'
import { fillSlot } from '../../album/change/slots.ts'
import { timingKeys } from './timing.ts'
import type { Tools } from '../tools.ts'

/** What an import wrote into a card, in seconds */
export function recordedTimingOf(card: CardSource, { timing }: CardRecord): Partial<CardTiming> | undefined {
  const { values, tempo } = card
  const written = timing && cardSchemaAt(tempo).safeParse({ title: values.title, ...timing }).data
  return written && { pickup: written.pickup, duration: written.duration }
}

export function hasRecordedTiming(card: CardSource, record: CardRecord): boolean {
  const recorded = recordedTimingOf(card, record)
  return !!recorded && recorded.pickup === card.values.pickup && recorded.duration === card.values.duration
}

/** True while a card has the timing that an import gave it. Once either key is edited, both are the band's. */
export async function hasGuessedTiming({ pool }: Tools, entry: Entry, old?: Analysis): Promise<boolean> {
  const { values, tempo } = entry.card!
  if (entry.record.timing) return hasRecordedTiming(entry.card!, entry.record)
  if (!old || values.pickup !== undefined || values.duration === undefined) return false
  const tempos = compact([tempo, tempoOf({ ...tempo, bpm: old.tags.bpm })])
  const guesses = await pool.run('unrecordedGuesses', masterFileOf(entry.card!), tempos)
  return guesses.some(guess => Math.abs(guess - values.duration!) < 1e-6)
}

/** Why the band's own timing does not suit a new master, if it does not */
export function misfitOf(
  own: Partial<CardTiming>, now: Heard, before: Heard | undefined, tempo?: Tempo,
): Worded | undefined {
  let shortfall: Worded | undefined
  const warn = (message: string, inEditor: string): void => void (shortfall = { message, inEditor })
  const length = attempt(() => settleLength(own, now.length, warn, tempo))
  const advice = `The new master ${tempo ? 'sounds like' : 'is'} ${describeTiming(now.guess.timing, tempo)}`
  const withCure = ({ message, inEditor = message }: Worded, lead: string): Worded => {
    const cure = withKeys(now.guess.timing, own, tempo, keys => `${advice}${lead}, set ${keys}.`)
    return { message: `${message} ${cure.message}`, inEditor: `${inEditor} ${cure.inEditor}` }
  }
  if (isSameTiming(own, now.guess.timing)) return undefined
  if (isError(length)) return withCure(length as InputError, ': for that')
  if (isSameTiming(length, now.guess.timing)) return undefined
  if (shortfall) return withCure(shortfall, ': for that')
  // Where the band disagreed with the guess before, only a change in the music is news.
  const hasChanged = !before || !isSameTiming(before.guess.timing, now.guess.timing)
  if (!hasChanged || (!tempo && own.duration === undefined)) return undefined
  return withCure({ message: `The card is ${describeTiming(length, tempo)}.` }, '. If that is right')
}

export interface Heard {
  length: number
  guess: Guess
}

/** A copy of a record, with a new master or a new guess in it */
function revisedRecord(old: CardRecord, piece?: Piece, timing?: CardRecord['timing']): CardRecord {
  const record = { ...structuredClone(old), timing: timing ?? old.timing }
  if (piece) recordMaster(record, piece)
  return record
}

/** @param timing Left out where the band's own is kept. */
export async function reviseCard(
  tools: Tools, entry: Entry, piece?: Piece, timing?: CardTiming, tempo?: Tempo,
): Promise<void> {
  const { album, changes } = tools
  const { slug, master, values } = entry.card!
  const take = piece?.takes[0]
  const file = cardFileOf(entry)
  if (timing && take) lengthOf(timing, take.length)
  const keys = timing && timingKeys(timing, tempo)
  const isFace = take?.kind === 'video'
  const folder = isFace ? 'front' : 'audio'
  // A video stays as the face of a card that gets a master of its own.
  const current = !isFace && isSoundtrack(entry.card!) ? undefined : master
  const slot = { folder, slug, current, isNamed: !!values[folder] } as const

  using change = album.change()
  const isNewFile = take && take.hash !== entry.hash
  const replaced = isNewFile ? await fillSlot(album, change, slot, take, isFace) : undefined
  change.setKeys(file, { ...replaced?.keys, ...keys })
  album.commit(change, { slug, record: revisedRecord(entry.record, piece, keys && { ...keys, ...tempo }) }, entry)

  const timed = timing ? describeTiming(timing, tempo) : 'with your own timing'
  const note = (news: string): void => void changes.push({ file, message: `"${values.title}" ${news}` })
  if (replaced) note(`has a new master, ${timed}, from ${take!.file}.${replaced.fateOfOld}`)
  else if (timing && !isSameTiming(timing, values)) note(`is now ${timed}.`)
}

/** What a band would want to know of a master that its name has plainly made the new one */
export function warnOfSurprises(report: Report, { card, hash }: Entry, take: Take, old?: Analysis): void {
  if (take.hash === hash) return
  const warn = (surprise: string): void => report.warn({ file: take.file }, `${surprise} See that this was meant.`)
  const { master, values: { title } } = card!
  if (old && !soundAlike(take, old)) warn(`It is the new master of "${title}", but sounds like other music.`)
  const isWorse = isWorseFormat(take.type, extensionOf(master.file))
  if (isWorse) warn(`It is lossy, and the old master of "${title}" was not.`)
}

/** Follows a new track number, unless the band has given the card one of its own. */
export function renumber({ album, changes }: Tools, entry: Entry, { takes: [take] }: Piece): void {
  const { card, record } = entry
  const number = numberOf(take)
  if (!card || card.values.number !== record.number || !areOtherTracks(number, record.number)) return
  using change = album.change()
  change.setKeys(cardFileOf(entry), { number })
  album.commit(change, { ...entry, record: { ...record, number } }, entry)
  changes.push({ file: cardFileOf(entry), message: `"${card.values.title}" is now number ${number}.` })
}
