import { basename } from 'node:path'
import { pageName, plainSlug } from '../../album/page-names.ts'

/** With a disc's number before it, or a record's side */
const TRACK_NUMBER = new RegExp(String.raw`^(?:track\s*)?(?:${[
  String.raw`(?:\d-)?(\d{1,3})\s*[.)–—-](?!\d)`,
  String.raw`(?:\d-)?(0\d{1,2}|\d\d?)\s`,
  String.raw`[a-d](\d)\s*[-.]`,
].join('|')})\s*(?=\S)`, 'i')
/** No title starts so, so these need no other file to bear them out. */
const PLAINLY_NUMBERED = /^(?:track\s*\d|(?:\d-)?0[1-9](?!\d))/i
/** A folder may lack some tracks. A wider gap is allowed where its numbers are plainly track numbers. */
const NEAR = 2
const NEAR_PLAIN = 8
/** Words that only a studio would put in a name */
const JARGON = String.raw`(?:(?:re)?master(?:ed)?|final|mix(?:down)?|bounce)\s?\d*|export|copy(?:\s\d+)?`
  + String.raw`|(?:v|ver|version|rev)\.?\s?\d+(?:\.\d+)*[a-z]?`
  + String.raw`|\d+(?:\.\d+)?\s?(?:bpm|bit|khz|k|kbps)|bpm\s?\d+(?:\.\d+)?|wav|mp3|flac|\d{4}-\d\d-\d\d`
const TRAILING_JARGON = new RegExp(
  String.raw`(?:[\s,.–—-]+(?:${JARGON})|\s*[([](?:(?:${JARGON})[\s,-]*)+[)\]]|\s*\(\d\))$`, 'i')
const ONLY_JARGON = new RegExp(String.raw`^(?:${JARGON}|audio|untitled|(?:audio )?track\s?\d*)$`, 'i')
/** Nothing but signs, or question marks for letters that could not be written */
const NO_LETTERS = String.raw`[\s?_.*#-]*|[\s?\d\p{P}]*\?\?.*|.*\?\?\p{L}.*`
/** Such as "Unknown Artist", "New Recording 3" and "Piste 01" */
const DEFAULT_NAME = String.raw`(?:(?:unknown|untitled|unnamed|no|new|my|default|cd|audio|song|track)[\s_-]*)*`
  + '(?:unknown|untitled|unnamed|title|name|artist|album|track|audio|recording|project|piste|pista|titel|traccia|faixa'
  + String.raw`|трек|дорожка|без названия|sans titre|sin título|ohne titel|unbenannt|トラック)[\s_#.-]*\d*`
const PLACEHOLDER = new RegExp(String.raw`^(?:${NO_LETTERS}|0\d|n/a|none|null|undefined|tb[ad]|${DEFAULT_NAME})$`, 'iu')
export const SMALL_WORD = /^(?:a|an|and|at|by|for|in|of|on|or|the|to)$/

const spaced = (stem: string): string => stem.normalize('NFC').replace(/[\s_\p{Cc}]+/gu, ' ').trim()

export function trackNumberOf(stem: string): number | undefined {
  const match = TRACK_NUMBER.exec(spaced(stem)) ?? /^(?:track ?)?(\d{1,3})$/i.exec(spaced(stem))
  return match ? Number(match.slice(1).find(Boolean)) : undefined
}

/** Those of one folder's names whose number at the front is a track number, and not a part of the title. */
export function numberedAmong(stems: string[]): Set<string> {
  const names = new Set(stems)
  const numbered = [...names].filter(stem => trackNumberOf(stem) !== undefined)
  const numbers = numbered.map(stem => trackNumberOf(stem)!)
  const isPlain = (stem: string): boolean => PLAINLY_NUMBERED.test(spaced(stem))
  const hasPlain = numbered.some(isPlain)
  const isSeries = hasPlain || 2 * numbered.length >= names.size
  const reach = hasPlain ? NEAR_PLAIN : NEAR
  const hasNeighbour = (own: number): boolean => numbers.some(other => other !== own && Math.abs(other - own) <= reach)
  return new Set(numbered.filter((stem, index) => isPlain(stem) || (isSeries && hasNeighbour(numbers[index]!))))
}

/** True for a name such as "master" or "Track 01", which says nothing of the piece. */
export const isNameless = (title: string): boolean => !title || ONLY_JARGON.test(title)

/** True for what a program puts in a tag that nobody has filled in, or for letters that it could not write. */
export const isPlaceholder = (text: string): boolean =>
  isNameless(text) || PLACEHOLDER.test(text.replace(/^[<[(]|[>\])]$/g, ''))

function withoutJargon(title: string): string {
  const shorter = title.replace(TRAILING_JARGON, '')
  // "The Master" is a title.
  const isDone = shorter === title || !shorter || SMALL_WORD.test(shorter.toLowerCase())
  return isDone ? title : withoutJargon(shorter)
}

function capitalise(word: string, index: number): string {
  if (index && SMALL_WORD.test(word)) return word
  return word.replace(/^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u, letter => letter.toUpperCase())
}

/** A file's name without its track number, its artist and the studio's labels. */
export function tidyTitle(stem: string, known: { artist?: string, isNumbered?: boolean } = {}): string {
  const { artist, isNumbered = true } = known
  function withoutArtist(name: string): string {
    const credit = `${artist} - `
    return artist && name.toLowerCase().startsWith(credit.toLowerCase()) ? name.slice(credit.length) : name
  }
  let name = withoutArtist(spaced(stem))
  if (isNumbered || PLAINLY_NUMBERED.test(name)) name = name.replace(TRACK_NUMBER, '')
  const title = withoutJargon(withoutArtist(name))
  if (title !== title.toLowerCase()) return title
  const words = title.split(title.includes(' ') ? ' ' : /-+/)
  return words.map(capitalise).join(' ').trim()
}

export const titleOfFolder = (path: string): string => tidyTitle(basename(path), { isNumbered: false }) || 'Untitled'

/** Words for a later mix that a title might end in too. They are never taken off a title. */
export const REVISED = 'new(?:er)?|latest|fix(?:ed)?|revised|revision|updated?|corrected|re-?bounce|approved|mstr'
const REVISION_WORDS = new RegExp(
  String.raw`(?:[\s,.–—-]+|\s*[([])(?:${REVISED}|old|r\d+)(?:\s(?:mix|master|version|bounce))?\s?\d*[)\]]?$`, 'i')
export const ANY_DATE = String.raw`(?:20\d\d[-.]?[01]\d[-.]?[0-3]\d|\d\d?[-.]\d\d?[-.](?:20)?\d\d)(?!\d)`
/** Whatever follows one of these is a note on that version, as in "Salt v2 vocal up". */
const FROM_VERSION = new RegExp(
  String.raw`[\s,.–—([-]+(?:(?:v|ver|version|rev|mix)\.?\s?\d|mix\s[a-f](?![a-z])|${ANY_DATE}).*$`, 'i')
const LEADING_DATE = new RegExp(String.raw`^${ANY_DATE}[\s–—-]+`)

/** The title that a name such as "Salt (new mix)", "SaltV2" or "2026-03-09 Salt" may be a version of */
export function baseTitleOf(title: string): string {
  const cut = title.replace(LEADING_DATE, '').replace(/(?<=\p{Ll})V(?=\d)/u, ' v').replace(FROM_VERSION, '')
  return tidyTitle(cut.replace(REVISION_WORDS, ''), { isNumbered: false }) || title
}

/** The same for every way of writing one name, whatever its case, accents and punctuation. */
export function matchKey(title: string): string {
  return title.normalize('NFKD').toLowerCase().replace(/[\u0300-\u036F]|[^\p{L}\p{N}\p{M}]/gu, '') || title
}

/** A slug that is also its page's name, and is safe on any disk. */
export async function uniqueSlug(title: string, isFree: (slug: string) => Promise<boolean>): Promise<string> {
  const plain = plainSlug(title)
  for (let count = 1; ; count++) {
    const slug = count === 1 ? plain : `${plain}-${count}`
    if (pageName(slug) === slug && await isFree(slug)) return slug
  }
}
