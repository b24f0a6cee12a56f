// A new master for a card that the album has, or a new guess at its timing.
import type { Tempo } from '../../../core/album/bars.ts'
import { describeTiming, isSameTiming } from '../../../core/album/lengths.ts'
import { fillSlot, type Replacement } from '../../album/change/slots.ts'
import type { Change } from '../../album/change/change.ts'
import { type CardLength, settleLength, spellKeys } from '../../album/length.ts'
import { type CardSource, isSoundtrack } from '../../album/read/source.ts'
import { extensionOf, isWorseFormat } from '../../media/types.ts'
import { type Fault, fault } from '../../system/fault.ts'
import { faultOf, type Report } from '../../system/problems.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import type { Analysis } from '../files/analyse.ts'
import { areOtherTracks, numberOf, type Piece, soundAlike, type Take } from '../pieces/pieces.ts'
import type { Tools } from '../tools.ts'
import { cardLengthOf, recordMaster } from './add-card.ts'
import type { Job } from './plan.ts'
import { noteGuess, timingKeys } from './timing.ts'

/** The band's own timing does not suit the new master, if this gives a fault. */
function misfitOf({ values }: CardSource, { master, guess, oldGuess }: Job, tempo?: Tempo): Fault | undefined {
  const { title, pickup, duration } = values
  const heard = guess.timing
  if (isSameTiming(values, heard)) return undefined
  let cause: Fault | undefined
  let length: CardLength | undefined
  try {
    length = settleLength(values, master.length, shortfall => cause = shortfall, tempo)
  }
  catch (error) {
    cause = faultOf(title, error)
  }
  if (length && isSameTiming(length, heard)) return undefined
  // Where the band disagreed with the guess before, only a change in the music is news.
  const isSameMusic = oldGuess && isSameTiming(oldGuess.timing, heard)
  const isPlayedWhole = !tempo && duration === undefined
  if (!cause && (isSameMusic || isPlayedWhole)) return undefined

  const why = cause?.message ?? `The card is ${describeTiming(length!, tempo)}.`
  const message = `"${title}" keeps your timing, which no longer fits. ${why} `
    + `The new master ${tempo ? 'sounds like' : 'is'} ${describeTiming(heard, tempo)}`
    + `${cause ? ': for that' : '. If that is right'}, set ${spellKeys(heard, values, tempo)}.`
  const own = { pickup, duration: duration ?? length?.duration }
  return fault('timing-misfit', { title, own, heard, tempo, cause }, message)
}

/** What a band would want to know of a master that its name has plainly made the new one */
function warnOfSurprises(report: Report, { master, values: { title } }: CardSource, take: Take, old?: Analysis): void {
  const warn = (sign: 'other-music' | 'lossy', surprise: string): void =>
    report.warn({ file: take.file }, fault('doubtful-import', { sign }, `${surprise} See that this was meant.`))
  if (old && !soundAlike(take, old)) {
    warn('other-music', `It is the new master of "${title}", but sounds like other music.`)
  }
  if (isWorseFormat(take.type, extensionOf(master.file))) {
    warn('lossy', `It is lossy, and the old master of "${title}" was not.`)
  }
}

function replaceMaster({ album }: Tools, change: Change, card: CardSource, take: Take): Promise<Replacement> {
  const isFace = take.kind === 'video'
  const folder = isFace ? 'front' : 'audio'
  // A video stays as the face of a card that gets a master of its own.
  const current = !isFace && isSoundtrack(card) ? undefined : card.master
  return fillSlot(album, change, { folder, slug: card.slug, current, isNamed: !!card.values[folder] }, take, isFace)
}

export async function reviseCard(tools: Tools, entry: Entry, job: Job, albumTempo?: Tempo): Promise<void> {
  const { album, changes, report } = tools
  const { piece, guess, isTimingKept } = job
  const card = entry.card!
  const { title } = card.values
  const file = cardFileOf(entry)
  const take = piece?.takes[0]
  if (take && !isTimingKept) cardLengthOf(guess.timing, take.length)
  const keys = isTimingKept ? undefined : timingKeys(guess.timing, albumTempo)
  const record = structuredClone(entry.record)
  if (keys) record.timing = { ...keys, ...albumTempo }
  if (piece) recordMaster(record, piece)

  using change = album.change()
  const replaced = take && take.hash !== entry.hash ? await replaceMaster(tools, change, card, take) : undefined
  change.setKeys(file, { ...replaced?.keys, ...keys })
  album.commit(change, entry, record)

  const timed = isTimingKept ? 'with your own timing' : describeTiming(guess.timing, albumTempo)
  if (take && replaced) {
    changes.push({ file, message: `"${title}" has a new master, ${timed}, from ${take.file}.${replaced.fateOfOld}` })
    warnOfSurprises(report, card, take, job.old)
  }
  else if (!isTimingKept && !isSameTiming(guess.timing, card.values)) {
    changes.push({ file, message: `"${title}" is now ${timed}.` })
  }
  if (!isTimingKept) return noteGuess(tools, entry, title, guess, albumTempo)
  const misfit = misfitOf(card, job, albumTempo)
  if (misfit) report.warn(card.sourceOf('duration'), misfit)
}

/** Follows a new track number, unless the band has given the card one of its own. */
export function renumber({ album, changes }: Tools, entry: Entry, { takes: [take] }: Piece): void {
  const { card, record } = entry
  const number = numberOf(take)
  const isImportsOwn = card && record.isDrafted && card.values.number === record.number
  if (!isImportsOwn || !areOtherTracks(number, record.number)) return
  using change = album.change()
  change.setKeys(cardFileOf(entry), { number })
  album.commit(change, entry, { ...record, number })
  changes.push({ file: cardFileOf(entry), message: `"${card.values.title}" is now number ${number}.` })
}
