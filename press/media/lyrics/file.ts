// The text of a lyrics file, in whatever encoding it was saved.
import { readFile, stat } from 'node:fs/promises'
import { truncate } from 'lodash-es'
import { type Fault, fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { absenceByContent } from '../../system/absence.ts'
import { type DecodedText, decodeText, findDoubtfulWord } from '../../system/text.ts'

/** In bytes. Every page that plays holds the notes. A timed file is mostly markup. */
const LONGEST = { words: 32_000, file: 2_000_000 }

function refuseLong(bytes: number, most: number): void {
  if (bytes <= most) return
  const message = `The lyrics are over ${LONGEST.words / 1000} KB, which is too long for a card's notes.`
  throw new InputError(fault('too-large', { limit: most }, message))
}

export const refuseLongWords = (words: string): void => refuseLong(Buffer.byteLength(words), LONGEST.words)

export function decodeLyrics(bytes: Buffer): DecodedText {
  const decoded = decodeText(bytes)
  return { ...decoded, guessed: !!decoded.isDoubtful }
}

export async function readLyricsText(path: string): Promise<DecodedText> {
  const { size } = await stat(path)
  refuseLong(size, LONGEST.file)
  const absence = size && absenceByContent(path)
  if (absence) throw new InputError(absence)
  const bytes = await readFile(path)
  // This one is valid ASCII, and so valid UTF-8.
  const encoding = bytes.includes('\x1B$B') ? 'iso-2022-jp' : undefined
  return encoding ? { text: new TextDecoder(encoding).decode(bytes), guessed: true, encoding } : decodeLyrics(bytes)
}

/** @param guessed The code page, where it had to be guessed. */
export function doubtOfLetters(words: string, guessed?: string): Fault | undefined {
  const sample = truncate(words.split('\n').find(line => /\P{ASCII}/u.test(line)), { length: 60 })
  if (guessed && sample) {
    const message = `The lyrics are not UTF-8, and were read as ${guessed}: "${sample}". `
      + 'If the letters are wrong, save them as UTF-8.'
    return fault('doubtful-letters', { encoding: guessed }, message)
  }
  return findDoubtfulWord(words)?.fault
}
