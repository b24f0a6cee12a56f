// Turns the bytes of a file into text. jschardet tells the encoding, and iconv-lite reads it.
import { isUtf8 } from 'node:buffer'
import { createRequire } from 'node:module'
import type Iconv from 'iconv-lite'
import type * as Chardet from 'jschardet'
import { findKey, partition, truncate, upperFirst } from 'lodash-es'
import { type Fault, fault } from './fault.ts'
import { InputError } from './problems.ts'

export interface DecodedText {
  text: string
  encoding: string
  /** It is not Unicode. */
  guessed: boolean
  /** The likeliest code page reads it otherwise than Windows-1252 does. */
  isDoubtful?: boolean
}

export const WESTERN = 'windows-1252'
const LATIN_PAGES = [
  WESTERN, 'windows-1250', 'windows-1254', 'windows-1257', 'windows-1258', 'iso-8859-2', 'macintosh',
]
export const CODE_PAGES = [
  WESTERN, 'windows-1251', 'windows-1250', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256',
  'windows-1257', 'windows-1258', 'windows-874', 'iso-8859-2', 'koi8-r', 'koi8-u', 'ibm866', 'shift_jis', 'euc-jp',
  'gbk', 'big5', 'euc-kr', 'iso-8859-5', 'iso-8859-7', 'macintosh', 'x-mac-cyrillic',
]
/** Other scripts set high bytes side by side, or lead with 0x83, as katakana do. An accented letter stands alone. */
const OTHER_SCRIPT = /[\x80-\xFF]{2}|\x83/
/** A title has too few letters to rank code pages by. Confidences this close are a tie, which goes to Western. */
const TIE = 0.03

/* eslint-disable no-control-regex -- these match bytes */
const DOCUMENTS: [RegExp, string][] = [
  [/^\{\\rtf/, 'This is rich text (RTF), not plain text. In TextEdit, choose Format > Make Plain Text. '
  + 'Elsewhere, save it as plain text in UTF-8.'],
  [/^(?:PK\x03\x04|\xD0\xCF\x11\xE0)/, 'This is a document of Word, Pages or the like, not plain text. '
  + 'Open it, and save it as plain text in UTF-8.'],
  [/^%PDF/, 'This is a PDF, not plain text. Copy its text into a text editor, and save that as UTF-8.'],
  [/^book\0\0\0\0mark/, 'This is a Finder alias, not the file itself. Copy the original into the album.'],
]
/** By the byte order mark, or else by the zeros of a plain first letter. UTF-32 starts as UTF-16 does. */
const WIDE_ENCODINGS = {
  'utf-32le': /^(?:\xFF\xFE|[^\0]\0)\0\0/,
  'utf-32be': /^\0\0(?:\xFE\xFF|\0[^\0])/,
  'utf-16le': /^(?:\xFF\xFE|[^\0]\0)/,
  'utf-16be': /^(?:\xFE\xFF|\0[^\0])/,
}
/** Some programs end a file with Ctrl-Z, or pad it with zeros. */
const END_PADDING = /(?<![\0\x1A])[\0\x1A]+$/
/* eslint-enable no-control-regex */

/** What UTF-8 gives when it is read as Western */
const GARBLED = /\uFFFD|Ã[\u0080-\u00BF]|â€.|ï»¿/
/** Other code pages give control characters, odd capitals inside a word, or whole words of accented letters. */
const MISREAD = new RegExp(`${GARBLED.source}|[\\x80-\\x9F]|[a-z][ŠŽŸ‡]|(?<![a-z])[À-ÿ]{4}(?![a-z])`)

const NOT_TEXT = fault('unsupported-format', {}, 'This is not plain text. Save the file as UTF-8.')

// The two take a tenth of a second to load, and most albums are all UTF-8.
const require = createRequire(import.meta.url)
export const iconv = (): typeof Iconv => require('iconv-lite')
export const chardet = (): typeof Chardet => require('jschardet')

/** A capital with an accent before a curly quote is valid UTF-8 by chance, so only likelier first bytes count. */
const isUtf8Run = (run: string): boolean =>
  /^[\xC2-\xC5\xD0\xD1\xE0-\xF0]/.test(run) && isUtf8(Buffer.from(run, 'latin1'))

function encodingOf(bytes: Buffer): Pick<DecodedText, 'encoding' | 'isDoubtful'> {
  const head = bytes.toString('latin1', 0, 4)
  const wide = findKey(WIDE_ENCODINGS, start => start.test(head))
  if (wide) return { encoding: wide }
  if (isUtf8(bytes)) return { encoding: 'utf-8' }

  // No code page reads a file that is partly UTF-8.
  const latin = bytes.toString('latin1')
  const [inUtf8, others] = partition(latin.match(/[\x80-\xFF]+/g), isUtf8Run)
  if (inUtf8.length >= others.length) refuseLetters(bytes.toString(), /\uFFFD/)

  const detectEncodings = OTHER_SCRIPT.test(latin) ? CODE_PAGES : LATIN_PAGES
  const ranked = chardet().detectAll(bytes, { detectEncodings, minimumThreshold: 0 })
  const { encoding, confidence } = ranked[0]!
  if (!encoding) throw new InputError(NOT_TEXT)
  const western = ranked.find(other => other.encoding?.toLowerCase() === WESTERN)?.confidence ?? 0
  return {
    encoding: confidence - western > TIE ? encoding.toLowerCase() : WESTERN,
    isDoubtful: confidence > western && iconv().decode(bytes, encoding) !== iconv().decode(bytes, WESTERN),
  }
}

function refuseLetters(text: string, sign: RegExp): void {
  const offset = text.search(sign)
  if (offset < 0) return
  const line = text.slice(0, offset).split(/\r\n|\r|\n/).length
  const message = `Line ${line} is in an old encoding, or the file is in two, and its letters cannot be told. `
    + 'See that they look right in your editor, and save the file as UTF-8.'
  throw new InputError(fault('unknown-encoding', {}, message))
}

/** Takes any old code page, so the caller must show how it was read. */
export function decodeText(content: Uint8Array): DecodedText {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length)
  const head = bytes.toString('latin1', 0, 16)
  const refusal = DOCUMENTS.find(([signature]) => signature.test(head))?.[1]
  if (refusal) throw new InputError(fault('unsupported-format', {}, refusal))

  const { encoding, isDoubtful } = encodingOf(bytes)
  const padded = encoding === 'utf-8' ? new TextDecoder().decode(bytes) : iconv().decode(bytes, encoding)
  const text = padded.replace(END_PADDING, '')
  if (text.includes('\0')) throw new InputError(NOT_TEXT)
  const guessed = !encoding.startsWith('utf')
  if (guessed) refuseLetters(text, MISREAD)
  return { text, encoding, guessed, isDoubtful }
}

/**
 * A warning of letters that may be wrong, and where the first stands
 * @param guessed The code page, if it is in doubt.
 */
export function findDoubtfulWord(text: string, guessed?: string): { offset: number, fault: Fault } | undefined {
  const sign = guessed ? /\P{ASCII}/u : GARBLED
  const found = text.matchAll(/[^\s"“”]+/g).find(([word]) => sign.test(word))
  if (!found) return undefined
  const word = truncate(found[0])
  const message = guessed
    ? `The file is not UTF-8, and was read as ${upperFirst(guessed)}, which gives "${word}". `
    + 'If letters look wrong, save it as UTF-8.'
    : `"${word}" looks spoilt by a save in the wrong encoding. If so, type it again.`
  return { offset: found.index, fault: fault('doubtful-letters', { encoding: guessed }, message) }
}
