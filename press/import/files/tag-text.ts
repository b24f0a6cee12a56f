// Old taggers wrote text in the computer's own code page, and marked it as Latin-1.
import { isUtf8 } from 'node:buffer'
import { CODE_PAGES, WESTERN } from '../../system/text.ts'

/** A text's letters cannot be told if `isSure` is false. It is then as it was read. */
interface TagText {
  text: string
  isSure: boolean
  /** The code page that the file's name has shown it to be in */
  encoding?: string
}

/**
 * Western text has no word of accented letters alone, no four in a row, and no signs inside a word.
 * Cyrillic, Greek, Hebrew, Arabic, Central European and East Asian text read as Western have.
 */
const NOT_WESTERN = new RegExp([
  /\p{Cc}|\uFFFD/u,
  /(?<![a-z])[À-ÿ]{3,}(?![a-z])|[À-ÿ]{4}|^[À-ÿ]{2}$/u,
  /[¡-ÿ]{2}[¢-©¬®-±³¶¸-º¼-¾×÷]|[¢-¨¬¯±³¶¸¹¼-¾ƒ†‡ˆ‰˜]\p{L}|\p{Ll}[¢-¨¬¯±¶¸¹¼-¾]/u,
].map(({ source }) => source).join('|'), 'u')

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

/** @param hint The file's name, or a code page that another of its tags is in. */
export function readTagText(raw: string, hint: { name?: string, encoding?: string }): TagText {
  const bytes = bytesOf(raw)
  if (!bytes || bytes.every(byte => byte < 0x80)) return { text: tidy(raw), isSure: !raw.includes('\uFFFD') }
  if (isUtf8(bytes) && !UTF8_BY_CHANCE.test(bytes.toString('latin1'))) return readTagText(bytes.toString(), hint)
  const as = (encoding: string): string => new TextDecoder(encoding).decode(bytes)
  function fitsName(encoding: string): boolean {
    const letters = lettersOf(as(encoding))
    return /\P{ASCII}/u.test(letters) && lettersOf(hint.name ?? '').includes(letters)
  }
  const encoding = hint.encoding ?? CODE_PAGES.find(fitsName)
  const text = as(encoding ?? WESTERN)
  return { text: tidy(text), isSure: !!encoding || !NOT_WESTERN.test(text.replace(/[\t\r\n\0]/g, ' ')), encoding }
}
