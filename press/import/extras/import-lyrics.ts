// Takes a piece's words into its card's notes, and their times into a file beside its master.
import { compact, uniq } from 'lodash-es'
import { fault } from '../../system/fault.ts'
import { doubtOfLetters } from '../../media/lyrics/file.ts'
import { lacksFrameRate, lyricLines, timedTypeOf } from '../../media/lyrics/formats.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import { findLyrics, hashOfNotes, type OfferedLyrics, shortHashOf } from './find-lyrics.ts'
import { judgeOffer, type OwnedSlot, recordOffer, takeOffer } from './offers.ts'
import type { Take } from '../pieces/pieces.ts'
import type { Found } from '../files/scan.ts'
import { orLeaveOut, type Tools } from '../tools.ts'

const withoutBlankLines = (text: string): string => text.replace(/\n+/g, '\n')

/** Tells whether they were taken. */
function importNotes({ album, report, changes }: Tools, entry: Entry, lyrics: OfferedLyrics): boolean {
  const { card, record, slug } = entry
  const notes = card?.values.notes
  const file = cardFileOf(entry)
  // A timed file often lacks the blank lines between verses, and that is no revision.
  if (timedTypeOf(lyrics.written) && withoutBlankLines(notes ?? '') === withoutBlankLines(lyrics.text)) return false
  const outcome = judgeOffer(record, 'notes', lyrics.source, notes ? hashOfNotes(notes) : undefined)
  if (outcome === 'refuse') {
    const message = `The "notes" of ${file} differ from these lyrics, and are your own. `
      + 'They are kept. To use these, take "notes" out of the card and import again.'
    report.warn({ file: lyrics.file }, fault('own-kept', { part: 'notes', title: card!.values.title }, message))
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
  const offer = { ...lyrics.source, hash: shortHashOf(lyricLines(lyrics.written.normalize('NFC'))) }
  // A new card takes a file that waits under its slug.
  if (!card && album.listing.filesOf('lyrics', slug).length) return false
  const outcome = judgeOffer(record, 'lyrics', offer, current && shortHashOf(current.lines))
  if (outcome === 'refuse') {
    const message = `${current!.file} has timed lyrics of your own, which are kept. `
      + 'To use these, remove those and add this file again.'
    report.warn({ file: lyrics.file }, fault('own-kept', { part: 'lyrics' }, message))
  }
  if (outcome !== 'take') return false

  const isNamed = !!card?.values.lyrics
  const slot: OwnedSlot = { folder: 'lyrics', slug, current, isNamed, owner: cardFileOf(entry), record }
  const content = { bytes: Buffer.from(lyrics.written), type: timedTypeOf(lyrics.written)! }
  const { file, fateOfOld } = await takeOffer(album, slot, offer, content)
  if (card) changes.push({ file, message: `New timed lyrics, from ${lyrics.file}.${fateOfOld}` })
  return true
}

export async function importLyrics(tools: Tools, entry: Entry, files: Found[], takes: Take[]): Promise<void> {
  const { report, used } = tools
  const { forNotes, timed } = await findLyrics(tools, entry.record, files, takes)
  const tookNotes = forNotes && importNotes(tools, entry, forNotes)
  const tookTimes = timed && await orLeaveOut(tools, timed.file, () => importTimes(tools, entry, timed))
  for (const { text, file, guessed } of uniq(compact([tookNotes && forNotes, tookTimes && timed]))) {
    used.add(file)
    const doubt = doubtOfLetters(text, guessed)
    if (doubt) report.warn({ file }, guessed ? { ...doubt, message: `${doubt.message} Then add them again.` } : doubt)
  }
  if (tookNotes && !timed && lacksFrameRate(forNotes.written)) {
    const message = 'Its times count a film\'s frames at a rate that it does not state, so only its words are used. '
      + 'To keep the times, save it as SRT.'
    report.warn({ file: forNotes.file }, fault('doubtful-import', { sign: 'no-frame-rate' }, message))
  }
  const stale = tookNotes && !tookTimes && entry.card?.values.notes && entry.card.lyrics
  if (stale && stale.lines.map(({ text }) => text).join('\n') !== withoutBlankLines(forNotes.text)) {
    const message = 'The notes have new words, and these timed lyrics are as they were.'
    report.warn({ file: stale.file }, fault('doubtful-import', { sign: 'old-lyrics' }, message))
  }
}
