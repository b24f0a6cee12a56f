import { readFile, stat } from 'node:fs/promises'
import { compact, sortBy, truncate, words } from 'lodash-es'
import { hashValue } from '../hash.ts'
import { InputError, type Report } from '../problems.ts'
import { absenceByContent } from '../read/absent.ts'
import { INVISIBLE } from '../read/strings.ts'
import { decodeText, type DecodedText, findGarbledWord } from '../read/text.ts'
import { sourceFileOf } from './card.ts'
import { guessCodePage, readsOneWay } from './code-pages.ts'
import { cardFileOf, type Entry } from './destination.ts'
import { bytesOf, readTagText } from './encodings.ts'
import { type CardRecord, HASH_LENGTH, remember, type SourceFile } from './ledger.ts'
import { LYRIC_TYPES, plainLyrics } from './lyric-formats.ts'
import { judgeOffer, recordOffer } from './news.ts'
import type { Take } from './pieces.ts'
import type { Found } from './scan.ts'
import { orLeaveOut, type Tools } from './tools.ts'
import { compareVersions } from './versions.ts'

interface Lyrics {
  text: string
  /** For messages */
  file: string
  source: SourceFile
  /** The code page, where it had to be guessed */
  guessed?: string
}

/** In bytes. Every page that plays holds the notes. A timed file is mostly markup. */
const LONGEST = { notes: 32_000, file: 2_000_000 }

/** As the card's reader will give the text back */
const hashOf = (text: string): string =>
  hashValue(text.normalize('NFC').replace(INVISIBLE, '').trim()).slice(0, HASH_LENGTH)

function refuseLong(bytes: number, most: number): void {
  if (bytes <= most) return
  throw new InputError(`The lyrics are over ${LONGEST.notes / 1000} KB, which is too long for a card's notes.`)
}

function lyricsIn({ text: written, guessed, encoding }: DecodedText, found: Found, isTag?: true): Lyrics | undefined {
  const text = plainLyrics(written, isTag ? 'txt' : found.type)
  if (!text) return undefined
  refuseLong(Buffer.byteLength(text), LONGEST.notes)
  const file = isTag ? `${found.file} (lyrics)` : found.file
  const source = { ...sourceFileOf(found, hashOf(text)), isTag }
  return { text, file, source, guessed: guessed ? encoding : undefined }
}

function decodeLyrics(bytes: Buffer): DecodedText {
  const decoded = decodeText(bytes, guessCodePage)
  return { ...decoded, guessed: decoded.guessed && !readsOneWay(bytes) }
}

async function fromFile(found: Found): Promise<Lyrics | undefined> {
  const { size } = await stat(found.path)
  refuseLong(size, LONGEST.file)
  const absence = size && absenceByContent(found.path)
  if (absence) throw new InputError(absence)
  const bytes = await readFile(found.path)
  // This one is valid ASCII, and so valid UTF-8.
  const encoding = bytes.includes('\x1B$B') ? 'iso-2022-jp' : undefined
  const decoded = encoding && { text: new TextDecoder(encoding).decode(bytes), guessed: true, encoding }
  return lyricsIn(decoded ?? decodeLyrics(bytes), found)
}

function fromTag(take: Take): Lyrics | undefined {
  const raw = take.tags.lyrics!
  const lines = raw.split(/\r\n|[\r\n]/).map(line => readTagText(line, { name: take.file }))
  const bytes = lines.every(({ isSure }) => isSure) ? undefined : bytesOf(raw)
  const plain = { text: lines.map(({ text }) => text).join('\n'), guessed: false, encoding: '' }
  return lyricsIn(bytes ? decodeLyrics(bytes) : plain, take, true)
}

/** From a text file of the piece's name, or else from its tags. */
async function findLyrics(
  { album, report }: Tools, record: CardRecord, files: Found[], takes: Take[],
): Promise<Lyrics | undefined> {
  const hashes = await Promise.all(files.map(({ path }) => album.hashOf(path).catch(() => '')))
  const isSeen = (file: Found): boolean => record.seen.includes(hashes[files.indexOf(file)]!)
  // Plain text keeps its verses apart, so it comes first among those that are as new.
  const isSuperseded = (file: Found): boolean => files.some(other => compareVersions(other, file) > 0)
  const ranked = sortBy(files, isSuperseded, isSeen, ({ type }) => LYRIC_TYPES.indexOf(type))
  remember(record.seen, ...compact(hashes))
  for (const found of ranked) {
    const lyrics = await orLeaveOut(report, found.file, () => fromFile(found))
    if (lyrics) return lyrics
  }
  const take = takes.find(({ tags }) => tags.lyrics)
  return take && orLeaveOut(report, `${take.file} (lyrics)`, () => fromTag(take))
}

function warnOfLetters(report: Report, { text, file, guessed }: Lyrics): void {
  const sample = truncate(text.split('\n').find(line => /\P{ASCII}/u.test(line)), { length: 60 })
  const garbled = findGarbledWord(text)?.[0]
  if (guessed && sample) {
    report.warn({ file }, `The lyrics are not UTF-8, and were read as ${guessed}: "${sample}". `
    + 'If the letters are wrong, save them as UTF-8 and import again.')
  }
  else if (garbled) {
    report.warn({ file }, `"${truncate(garbled)}" looks spoilt by a save in the wrong encoding. If so, type it again.`)
  }
}

/** Whether a card with no record still holds the notes that an import wrote, and these lyrics are a revision of them */
function revisesUntouchedCard({ card, untouchedSince }: Entry, { text, source }: Lyrics): boolean {
  const oldWords = words(card!.values.notes!.toLowerCase())
  const newWords = new Set(words(text.toLowerCase()))
  const isAlike = 2 * oldWords.filter(word => newWords.has(word)).length >= oldWords.length
  return isAlike && source.modified > (untouchedSince ?? Infinity)
}

export async function importLyrics(tools: Tools, entry: Entry, files: Found[], takes: Take[]): Promise<void> {
  const { album, report, changes } = tools
  const lyrics = await findLyrics(tools, entry.record, files, takes)
  if (!lyrics) return
  const { card, record, slug } = entry
  const notes = card?.values.notes
  const file = cardFileOf(entry)
  const isSuperseded = async (): Promise<boolean> => revisesUntouchedCard(entry, lyrics)
  const held = notes ? { hash: hashOf(notes), isSuperseded } : undefined
  const outcome = await judgeOffer(record, 'notes', lyrics.source, held)
  if (outcome === 'refuse' || outcome === 'unsure') {
    const whose = outcome === 'refuse' ? 'are your own' : 'may be your own'
    report.warn({ file: lyrics.file }, `The "notes" of ${file} differ from these lyrics, and ${whose}. `
    + 'They are kept. To use these, take "notes" out of the card and import again.')
  }
  if (outcome !== 'take') return

  warnOfLetters(report, lyrics)
  using change = album.change()
  const kept = notes && change.keepText(`lyrics/${slug}.txt`, notes)
  change.setKeys(file, { notes: lyrics.text })
  change.commit()
  recordOffer(record, 'notes', lyrics.source)
  const fateOfOld = kept ? ` The old ones ${album.isDryRun ? 'would be' : 'are'} kept as ${kept}.` : ''
  if (card) changes.push({ file, message: `New lyrics, from ${lyrics.file}.${fateOfOld}` })
}
