// The lyrics that a folder offers for a piece.
import { compact, sortBy } from 'lodash-es'
import { hashValue } from '../../system/hash.ts'
import { decodeLyrics, readLyricsText, refuseLongWords } from '../../media/lyrics/file.ts'
import { LYRIC_TYPES, plainLyrics, timedTypeOf } from '../../media/lyrics/formats.ts'
import { INVISIBLE } from '../../album/json/strings.ts'
import type { DecodedText } from '../../system/text.ts'
import { LANGUAGE } from './name-matcher.ts'
import { bytesOf, readTagText } from '../files/tag-text.ts'
import { type CardRecord, HASH_LENGTH, remember, type SourceFile, sourceFileOf } from '../destination/ledger.ts'
import type { Take } from '../pieces/pieces.ts'
import type { Found } from '../files/scan.ts'
import { orLeaveOut, type Tools } from '../tools.ts'
import { compareVersions } from '../names/versions.ts'

export interface OfferedLyrics {
  /** With their times, if they have any */
  written: string
  /** Only the words */
  text: string
  /** For messages */
  file: string
  source: SourceFile
  /** The code page, where it had to be guessed */
  guessed?: string
}

/** The same file may be both. */
type Offer = Partial<Record<'forNotes' | 'timed', OfferedLyrics>>

export const shortHashOf = (value: unknown): string => hashValue(value).slice(0, HASH_LENGTH)

/** As the card's reader will give the text back */
export const hashOfNotes = (text: string): string => shortHashOf(text.normalize('NFC').replace(INVISIBLE, '').trim())

function lyricsIn(decoded: DecodedText, found: Found, isTag?: true): OfferedLyrics | undefined {
  const { text: written, guessed, encoding } = decoded
  const text = plainLyrics(written, isTag ? 'txt' : found.type)
  if (!text) return undefined
  refuseLongWords(text)
  const file = isTag ? `${found.file} (lyrics)` : found.file
  const source = { ...sourceFileOf(found, hashOfNotes(text)), isTag }
  return { written, text, file, source, guessed: guessed ? encoding : undefined }
}

function fromTag(take: Take, raw: string): OfferedLyrics | undefined {
  const hints = { name: take.file, isUnicode: take.tags.isUnicode }
  const lines = raw.split(/\r\n|[\r\n]/).map(line => readTagText(line, hints))
  const bytes = lines.every(({ isSure }) => isSure) ? undefined : bytesOf(raw)
  const plain = { text: lines.map(({ text }) => text).join('\n'), guessed: false, encoding: '' }
  return lyricsIn(bytes ? decodeLyrics(bytes) : plain, take, true)
}

/** From the text files of the piece's name, or else from its tags. */
export async function findLyrics(tools: Tools, record: CardRecord, files: Found[], takes: Take[]): Promise<Offer> {
  const hashes = await Promise.all(files.map(({ path }) => tools.album.hashIfThere(path)))
  const isSeen = (file: Found): boolean => record.seen.includes(hashes[files.indexOf(file)]!)
  const isSuperseded = (file: Found): boolean => files.some(other => compareVersions(other, file) > 0)
  const mayBeTranslation = ({ stem }: Found): boolean => LANGUAGE.test(stem)
  // Plain text keeps its verses apart, so it comes first among those that are as new.
  const ranked = sortBy(files, isSuperseded, mayBeTranslation, isSeen, ({ type }) => LYRIC_TYPES.indexOf(type))
  remember(record.seen, ...compact(hashes))
  const tagged = takes.find(({ tags }) => tags.lyrics.length)
  const readers = ranked.map(found =>
    ({ file: found.file, read: async () => lyricsIn(await readLyricsText(found.path), found) }))
  for (const raw of sortBy(tagged?.tags.lyrics, text => !!timedTypeOf(text))) {
    readers.push({ file: `${tagged!.file} (lyrics)`, read: async () => fromTag(tagged!, raw) })
  }

  let forNotes: OfferedLyrics | undefined
  for (const { file, read } of readers) {
    // Once there are words, a file that cannot be read is no loss.
    const lyrics = await (forNotes ? read().catch(() => undefined) : orLeaveOut(tools, file, read))
    forNotes ??= lyrics
    if (lyrics && timedTypeOf(lyrics.written)) return { forNotes, timed: lyrics }
  }
  return { forNotes }
}
