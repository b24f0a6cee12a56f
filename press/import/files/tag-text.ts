// Old taggers wrote text in the computer's own code page, and marked it as Latin-1.
import { isAscii, isUtf8 } from 'node:buffer'
import { deburr, identity } from 'lodash-es'
import { chardet, CODE_PAGES, iconv, WESTERN } from '../../system/text.ts'

/** A text's letters cannot be told if `isSure` is false. It is then as it was read. */
interface TagText {
  text: string
  isSure: boolean
  /** The code page that the file's name has shown it to be in */
  encoding?: string
}

interface Hints {
  /** The file's */
  name?: string
  /** The code page that another of its tags is in */
  encoding?: string
  /** The file stores its tags as Unicode. They are then wrong only if a converter has misread them. */
  isUnicode?: boolean
}

/** The library cannot part confidences that are this close. */
const TIE = 0.005
/** Few tags are in these, and they make rivals of Western dashes and quotes. */
const RARE_CODE_PAGE = /mac|1258/
/** What a converter's misreading can be told by */
const OTHER_ALPHABET = /[^\P{L}\p{sc=Latin}]{2}/u
/** Polish and Slovak letters read as these signs. The library passes them, but no Western word holds one. */
const SIGN_IN_WORD = /[£¥³¹¼¾]\p{L}|\p{L}[³¹¾¿]/u

/** Valid UTF-8 is seldom chance, but a capital with an accent before a curly quote is. */
const UTF8_BY_CHANCE = /^[^\x80-\xFF]*[\xC6-\xCD\xDC-\xDF][\x85\x92\x94\xA0\xBB][^\x80-\xFF]*$/

/** By their bytes */
const WESTERN_LETTERS = new TextDecoder(WESTERN).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))

export function bytesOf(text: string): Buffer | undefined {
  const bytes = [...text].map(letter => letter <= '\xFF' ? letter.charCodeAt(0) : WESTERN_LETTERS.indexOf(letter))
  return bytes.includes(-1) ? undefined : Buffer.from(bytes)
}

const tidy = (text: string): string => text.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ').trim()

/** Accents count here, since they are what tells one code page from another. */
const lettersOf = (text: string): string =>
  text.normalize('NFC').toLowerCase().replace(/[^\p{L}\p{N}\p{M}\u0080-\u00BF]/gu, '')

/** False for a text with only plain letters, which would fit in any code page. */
function isIn(name: string, text: string, fold: (letters: string) => string = identity): boolean {
  const letters = lettersOf(text)
  return /\P{ASCII}/u.test(letters) && fold(lettersOf(name)).includes(fold(letters))
}

/** Whether the library puts the Western reading first, among those that the file's name allows */
function isWestern(bytes: Buffer, { name = '', isUnicode }: Hints): boolean {
  const detectEncodings = CODE_PAGES.filter(encoding => !RARE_CODE_PAGE.test(encoding))
  const readings = chardet().detectAll(bytes, { detectEncodings, minimumThreshold: 0 })
    .flatMap(({ encoding, confidence }) => encoding ? { text: iconv().decode(bytes, encoding), confidence } : [])
  const western = iconv().decode(bytes, WESTERN)
  // A name often has the letters without their accents.
  const named = readings.filter(({ text }) => isIn(name, text, deburr))
  const ranked = named.length ? named : readings
  const own = ranked.find(({ text }) => text === western)
  if (!own || SIGN_IN_WORD.test(western)) return false
  const rivals = isUnicode ? ranked.filter(({ text }) => OTHER_ALPHABET.test(text)) : ranked
  return rivals.every(({ confidence }) => confidence - own.confidence <= TIE)
}

export function readTagText(raw: string, hints: Hints): TagText {
  const bytes = bytesOf(raw)
  if (!bytes || isAscii(bytes)) return { text: tidy(raw), isSure: !raw.includes('\uFFFD') }
  // Text that was UTF-8 all along is in no code page.
  if (isUtf8(bytes) && !UTF8_BY_CHANCE.test(bytes.toString('latin1'))) {
    return readTagText(bytes.toString(), { ...hints, isUnicode: true })
  }
  const as = (encoding: string): string => new TextDecoder(encoding).decode(bytes)
  const encoding = hints.encoding ?? CODE_PAGES.find(encoding => isIn(hints.name ?? '', as(encoding)))
  return { text: tidy(as(encoding ?? WESTERN)), isSure: !!encoding || isWestern(bytes, hints), encoding }
}
