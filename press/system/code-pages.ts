// Guesses the code page of text that is not Unicode. A line or two is often all there is to go by.
import { analyse } from 'chardet'
import { max, maxBy } from 'lodash-es'

/** Where two read as well, the earlier is taken. */
export const CODE_PAGES = [
  'windows-1252', 'windows-1251', 'windows-1250', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256',
  'windows-1257', 'windows-1258', 'windows-874', 'iso-8859-2', 'koi8-r', 'koi8-u', 'ibm866', 'shift_jis', 'euc-jp',
  'gbk', 'big5', 'euc-kr', 'iso-8859-5', 'iso-8859-7', 'macintosh', 'x-mac-cyrillic',
]

/** The letters that a language adds to a to z. A text keeps to one of them. */
const LATIN_ALPHABETS = [
  'äöüß', 'àâæçéèêëîïôœùû', 'áéíñóúü', 'áâãàçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö', 'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž',
  'çğıöşüâ', 'ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž',
]
/** The commonest letters of other scripts. They make up about two thirds of a text that is read rightly. */
const COMMON_LETTERS = ['оеаинтсрлві', 'αοιετσνηυρςάέίό', 'יוהלרתאמבש', 'اليمونهربت', 'านรอกเงมยลว่้']
const JAPANESE = /[\p{sc=Hiragana}\p{sc=Han}ァ-ー]/gu
const PUNCTUATION = /[‘’‚“”„«»–—…¡¿·\xA0\u3000-\u303F\uFF01-\uFF1F]/g
/** A capital inside a word, two scripts in one word, or no character at all */
const MISREAD = /\p{Ll}\p{Lu}|[a-z][^\P{L}\p{sc=Latin}]|[^\P{L}\p{sc=Latin}][a-z]|[\uFFFD\x80-\x9F\p{Co}]/gu
/** What chardet calls those that have another name here */
const ALIASES: Record<string, string> = { 'gb18030': 'gbk', 'iso-8859-1': 'windows-1252', 'iso-8859-9': 'windows-1254' }

const countIn = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0

/** Any of these code pages reads another's bytes as Chinese characters. Kana and hangul are seldom chance. */
function eastAsianLetters(text: string, page: string): number {
  if (page === 'euc-kr') return 0.9 * countIn(text, /[가-힣]/g) - countIn(text, /\p{sc=Han}/gu)
  if (page === 'gbk' || page === 'big5') return 0.8 * countIn(text, /\p{sc=Han}/gu)
  return (/\p{sc=Hiragana}/u.test(text) ? 0.9 : 0.6) * countIn(text, JAPANESE)
}

/** From 0 to 1: how much of what is not ASCII reads as one language's words */
function plausibilityOf(bytes: Buffer, page: string): number {
  const words = new TextDecoder(page).decode(bytes).replace(PUNCTUATION, ' ')
  const foreign = [...words.toLowerCase().replace(/[\0-\x7F]/g, '')]
  if (!foreign.length) return 1
  const shareIn = (letters: string): number =>
    foreign.filter(letter => letters.includes(letter)).length / foreign.length
  const isMostlyLatin = countIn(words, /[a-z]/gi) > 0 && !/[^\0-\x7F]{5}/.test(words)
  const latin = isMostlyLatin ? max(LATIN_ALPHABETS.map(shareIn))! : 0
  const other = Math.min(0.95, 1.4 * max(COMMON_LETTERS.map(shareIn))!)
  const eastAsian = eastAsianLetters(words, page) / foreign.length
  return Math.max(latin, other, eastAsian) - countIn(words, MISREAD) / foreign.length
}

export function guessCodePage(bytes: Buffer): string {
  const votes = new Map(analyse(bytes).toReversed().map(({ name, confidence }) =>
    [ALIASES[name.toLowerCase()] ?? name.toLowerCase(), confidence / 100]))
  return maxBy(CODE_PAGES, page => plausibilityOf(bytes, page) + 0.3 * (votes.get(page) ?? 0))!
}

/** True for such as "Café", which every code page that makes words of it reads alike */
export function readsOneWay(bytes: Buffer): boolean {
  const plausible = CODE_PAGES.filter(page => plausibilityOf(bytes, page) === 1)
  const readings = [...plausible, guessCodePage(bytes)].map(page => new TextDecoder(page).decode(bytes))
  return plausible.includes('windows-1252') && new Set(readings).size === 1
}
