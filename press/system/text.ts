import { isUtf8 } from 'node:buffer'
import { InputError } from './problems.ts'

export interface DecodedText {
  text: string
  /** True when the file does not mark its encoding and is not UTF-8. */
  guessed: boolean
  encoding: string
}

type CodePageGuesser = (bytes: Buffer) => string

/** The letter of each byte in Windows-1252 */
export const WESTERN = new TextDecoder('windows-1252').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))

const SAVE_AS_TEXT = 'Open it, and save it as plain text in UTF-8.'

/* eslint-disable no-control-regex -- these match bytes */
const DOCUMENTS: [RegExp, string][] = [
  [/^\{\\rtf/, 'This is rich text (RTF), not plain text. In TextEdit, choose Format > Make Plain Text. Elsewhere, save it as plain text in UTF-8.'],
  [/^(?:PK\x03\x04|\xD0\xCF\x11\xE0)/, `This is a document of Word, Pages or the like, not plain text. ${SAVE_AS_TEXT}`],
  [/^%PDF/, 'This is a PDF, not plain text. Copy its text into a text editor, and save that as UTF-8.'],
  [/^book\0\0\0\0mark/, 'This is a Finder alias, not the file itself. Copy the original into the album.'],
]

// JSON starts with an ASCII character, so zero bytes give away a wide encoding that has no mark.
const WIDE_ENCODINGS: [RegExp, string][] = [
  [/^(?:\xFF\xFE|[^\0]\0)\0\0/, 'utf-32le'],
  [/^\0\0(?:\xFE\xFF|\0[^\0])/, 'utf-32be'],
  [/^(?:\xFF\xFE|[^\0]\0)/, 'utf-16le'],
  [/^(?:\xFE\xFF|\0[^\0])/, 'utf-16be'],
]

/** Some programs end a file with Ctrl-Z, or pad it with zeros. */
const END_PADDING = /(?<![\0\x1A])[\0\x1A]+$/
/* eslint-enable no-control-regex */

/** Western text has neither these bytes nor four accented letters in a row. Cyrillic, Greek and East Asian text do. */
const OTHER_CODE_PAGE = /[\x81\x83\x8D\x8F\x90\x9D]|[\xA1-\xAA\xAC-\xBA\xBC-\xFF]{4}/

function decodeWide(bytes: Buffer, encoding: string): string {
  try {
    if (encoding.startsWith('utf-16')) return new TextDecoder(encoding, { fatal: true }).decode(bytes)
    const codeAt = (index: number): number => encoding === 'utf-32le' ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4)
    return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => String.fromCodePoint(codeAt(index))).join('').replace(/^\uFEFF/, '')
  }
  catch {
    throw new InputError(`The text is damaged ${encoding.slice(0, 6).toUpperCase()}. Save the file as UTF-8.`)
  }
}

function decodeNarrow(bytes: Buffer, guessCodePage?: CodePageGuesser): DecodedText {
  if (isUtf8(bytes)) return { text: new TextDecoder().decode(bytes), guessed: false, encoding: 'utf-8' }
  const latin = bytes.toString('latin1')
  const codePage = guessCodePage?.(bytes)
  if (codePage) return { text: new TextDecoder(codePage).decode(bytes), guessed: true, encoding: codePage }
  const lineAt = (offset: number): number => latin.slice(0, offset).split(/\r\n|\r|\n/).length
  const runs = [...latin.matchAll(/[\x80-\xFF]+/g)]
  const inUtf8 = ([run]: RegExpExecArray): boolean => isUtf8(Buffer.from(run, 'latin1'))
  // A capital with an accent before a curly quote is valid UTF-8 by chance, so only likelier first bytes count.
  if (runs.some(run => /^[\xC2-\xC5\xD0\xD1\xE0-\xF0]/.test(run[0]) && inUtf8(run))) {
    const line = lineAt(runs.find(run => !inUtf8(run))!.index)
    throw new InputError(`Line ${line} is not UTF-8, though other parts of the file are. Type its accented letters again, and save the file as UTF-8.`)
  }
  const foreign = OTHER_CODE_PAGE.exec(latin)
  if (foreign) {
    throw new InputError(`Line ${lineAt(foreign.index)} is in an old encoding, neither UTF-8 nor Windows-1252, and its letters cannot be told. Save the file as UTF-8.`)
  }
  return { text: new TextDecoder('windows-1252').decode(bytes), guessed: true, encoding: 'windows-1252' }
}

/** Without `guessCodePage`, text that is not Unicode must look Western. */
export function decodeText(content: Uint8Array, guessCodePage?: CodePageGuesser): DecodedText {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length)
  const head = bytes.toString('latin1', 0, 16)
  const refusal = DOCUMENTS.find(([signature]) => signature.test(head))?.[1]
  if (refusal) throw new InputError(refusal)

  const wide = WIDE_ENCODINGS.find(([signature]) => signature.test(head))?.[1]
  const decoded = wide
    ? { text: decodeWide(bytes, wide), guessed: false, encoding: wide }
    : decodeNarrow(bytes, guessCodePage)
  const text = decoded.text.replace(END_PADDING, '')
  if (text.includes('\0')) throw new InputError('This is not plain text. Save the file as UTF-8.')
  return { ...decoded, text }
}

/** The first word that an earlier program spoilt, by reading it in the wrong encoding and saving it again. */
export function findGarbledWord(text: string): RegExpExecArray | undefined {
  return text.matchAll(/[^\s"]+/g).find(([word]) => /\uFFFD|Ã[\u0080-\u00BF]|â€./.test(word))
}
