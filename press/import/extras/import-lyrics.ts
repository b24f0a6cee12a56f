// Takes a piece's words into its card's notes, and their times into a file beside its master.
import { compact, uniq, words } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import { hashValue } from '../../system/hash.ts'
import { doubtOfLetters } from '../../media/lyrics/file.ts'
import { lacksFrameRate, lyricLines, timedTypeOf } from '../../media/lyrics/formats.ts'
import { cardFileOf, type Entry } from '../destination/destination.ts'
import { findLyrics, hashOfNotes, type OfferedLyrics } from './find-lyrics.ts'
import { HASH_LENGTH } from '../destination/ledger.ts'
import { judgeOffer, recordOffer } from './offers.ts'
import type { Take } from '../pieces/pieces.ts'
import { fillSlot, type Slot } from '../../album/change/slots.ts'
import type { Found } from '../files/scan.ts'
import { orLeaveOut, type Tools } from '../tools.ts'

const hashOfLines = (lines: LyricLine[]): string => hashValue(lines).slice(0, HASH_LENGTH)

const withoutBlankLines = (text: string): string => text.replace(/\n+/g, '\n')

/** Whether a card with no record still holds the notes that an import wrote, and these lyrics are a revision of them */
function revisesUntouchedCard({ card, untouchedSince }: Entry, { text, source }: OfferedLyrics): boolean {
  const oldWords = words(card!.values.notes!.toLowerCase())
  const newWords = new Set(words(text.toLowerCase()))
  const isAlike = 2 * oldWords.filter(word => newWords.has(word)).length >= oldWords.length
  return isAlike && source.modified > (untouchedSince ?? Infinity)
}

/** Tells whether they were taken. */
async function importNotes({ album, report, changes }: Tools, entry: Entry, lyrics: OfferedLyrics): Promise<boolean> {
  const { card, record, slug } = entry
  const notes = card?.values.notes
  const file = cardFileOf(entry)
  // A timed file often lacks the blank lines between verses, and that is no revision.
  if (timedTypeOf(lyrics.written) && withoutBlankLines(notes ?? '') === withoutBlankLines(lyrics.text)) return false
  const isSuperseded = async (): Promise<boolean> => revisesUntouchedCard(entry, lyrics)
  const held = notes ? { hash: hashOfNotes(notes), isSuperseded } : undefined
  const outcome = await judgeOffer(record, 'notes', lyrics.source, held)
  if (outcome === 'refuse' || outcome === 'unsure') {
    const whose = outcome === 'refuse' ? 'are your own' : 'may be your own'
    const inEditor = `The Notes of "${card!.values.title}" differ from these lyrics, and ${whose}. They are kept. `
      + 'To use these, empty Notes and add the file again.'
    report.warn({ file: lyrics.file, inEditor }, `The "notes" of ${file} differ from these lyrics, and ${whose}. `
    + 'They are kept. To use these, take "notes" out of the card and import again.')
  }
  if (outcome !== 'take') return false

  using change = album.change()
  const kept = notes && change.keepText(`lyrics/${slug}.txt`, notes)
  change.setKeys(file, { notes: lyrics.text })
  change.commit()
  recordOffer(record, 'notes', lyrics.source)
  const fateOfOld = kept ? ` The old ones ${album.isDryRun ? 'would be' : 'are'} kept as ${kept}.` : ''
  if (card) changes.push({ file, message: `New lyrics, from ${lyrics.file}.${fateOfOld}` })
  return true
}

/** The file is kept as it was written, but in UTF-8, so that its encoding is guessed only once. */
async function importTimes({ album, report, changes }: Tools, entry: Entry, lyrics: OfferedLyrics): Promise<boolean> {
  const { card, record, slug } = entry
  const current = card?.lyrics
  const offer = { ...lyrics.source, hash: hashOfLines(lyricLines(lyrics.written.normalize('NFC'))) }
  // A new card takes a file that waits under its slug.
  if (!card && album.filesOf('lyrics', slug).length) return false
  const outcome = await judgeOffer(record, 'lyrics', offer, current && { hash: hashOfLines(current.lines) })
  if (outcome === 'refuse' || outcome === 'unsure') {
    report.warn({ file: lyrics.file }, `${current!.file} has timed lyrics of your own, which are kept. `
    + 'To use these, remove those and add this file again.')
  }
  if (outcome !== 'take') return false

  const slot: Slot = { folder: 'lyrics', slug, current, isNamed: !!card?.values.lyrics }
  const content = { bytes: Buffer.from(lyrics.written), type: timedTypeOf(lyrics.written)! }
  using change = album.change()
  const { file, keys, fateOfOld } = await fillSlot(album, change, slot, content)
  if (Object.keys(keys).length) change.setKeys(cardFileOf(entry), keys)
  change.commit()
  recordOffer(record, 'lyrics', offer)
  if (card) changes.push({ file, message: `New timed lyrics, from ${lyrics.file}.${fateOfOld}` })
  return true
}

export async function importLyrics(tools: Tools, entry: Entry, files: Found[], takes: Take[]): Promise<void> {
  const { report, used } = tools
  const { forNotes, timed } = await findLyrics(tools, entry.record, files, takes)
  const tookNotes = forNotes && await importNotes(tools, entry, forNotes)
  const tookTimes = timed && await orLeaveOut(report, timed.file, () => importTimes(tools, entry, timed))
  for (const { text, file, guessed } of uniq(compact([tookNotes && forNotes, tookTimes && timed]))) {
    used.add(file)
    const doubt = doubtOfLetters(text, guessed)
    if (doubt) report.warn({ file }, guessed ? { ...doubt, message: `${doubt.message} Then add them again.` } : doubt)
  }
  if (tookNotes && !timed && lacksFrameRate(forNotes.written)) {
    report.warn({ file: forNotes.file }, 'Its times count a film\'s frames at a rate that it does not state, '
    + 'so only its words are used. To keep the times, save it as SRT.')
  }
  const stale = tookNotes && !tookTimes && entry.card?.values.notes && entry.card.lyrics
  if (stale && stale.lines.map(({ text }) => text).join('\n') !== withoutBlankLines(forNotes.text)) {
    report.warn({ file: stale.file }, 'The notes have new words, and these timed lyrics are as they were.')
  }
}
