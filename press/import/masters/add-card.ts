import type { Tempo } from '../../../core/album/bars.ts'
import type { CardTiming } from '../../../core/album/lengths.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import { newJson } from '../../album/json/edit.ts'
import { cardFileOf, FOLDERS } from '../../album/layout.ts'
import { type CardLength, settleLength } from '../../album/length.ts'
import type { Guess } from '../../media/timing/hear.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import type { Entry } from '../destination/entries.ts'
import { type CardRecord, emptyRecord, remember, sourceFileOf } from '../destination/ledger.ts'
import { uniqueSlug } from '../names/titles.ts'
import { allTakesOf, keysOf, numberOf, type Piece } from '../pieces/pieces.ts'
import type { Tools } from '../tools.ts'
import { noteGuess, timingKeys } from './timing.ts'

export interface AddedCard extends CardLength {
  slug: string
  title: string
  /** The card's JSON, from the album's folder */
  file: string
  /** The master, from the imported folder */
  from: string
}

export const recordPiece = (record: CardRecord, piece: Piece): void =>
  remember(record.seen, ...allTakesOf(piece).map(({ hash }) => hash))

export function recordMaster(record: CardRecord, piece: Piece): void {
  const [take] = piece.takes
  recordPiece(record, piece)
  remember(record.names, ...allTakesOf(piece).flatMap(keysOf))
  record.master = sourceFileOf(take, take.hash)
  record.number = numberOf(take) ?? record.number
}

/** Throws if no card can have this timing. */
export function cardLengthOf(timing: CardTiming, masterLength: number): CardLength {
  return { ...settleLength(timing, masterLength, () => undefined), duration: timing.duration }
}

/** Copies in a piece's master, and writes its card. */
export async function addCard(
  tools: Tools, piece: Piece, guess: Guess, tempo?: Tempo,
): Promise<{ card: AddedCard, entry: Entry }> {
  const { album } = tools
  const limit = LIMITS.cards
  if (album.cardCount >= limit) {
    throw new InputError(fault('too-large', { limit }, `The album has reached the limit of ${limit} cards.`))
  }
  const { title, takes: [master] } = piece
  const length = cardLengthOf(guess.timing, master.length)
  const slug = await uniqueSlug(title, slug => album.isFree(slug, master))
  const folder = master.kind === 'video' ? 'front' : 'audio'
  const file = cardFileOf(slug)
  const keys = timingKeys(guess.timing, tempo)

  using change = album.change()
  const isWaiting = album.listing.filesOf(folder, slug).length > 0
  if (!isWaiting) await change.copyIn(master.path, `${FOLDERS[folder]}/${slug}.${master.type}`)
  change.create(file, newJson({ title, slug, number: piece.takes.map(numberOf).find(Number.isFinite), ...keys }))
  const record = { ...emptyRecord(), isDrafted: true, timing: { ...keys, ...tempo } }
  recordMaster(record, piece)
  const entry = album.commitNewCard(change, slug, record)
  noteGuess(tools, entry, title, guess, tempo)
  return { card: { slug, title, file, from: master.file, ...length }, entry }
}
