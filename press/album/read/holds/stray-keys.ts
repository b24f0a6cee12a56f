// Unknown keys that could be meant to hold something back. To ignore one would publish that.
import { distance } from 'fastest-levenshtein'
import { deburr, words } from 'lodash-es'
import { isPlainlyPast, namesDayToCome } from './days.ts'
import type { JsonEntry, JsonValue } from '../../json/parse.ts'
import { foldKey, isOwnKey } from '../keys/spelling.ts'
import { unescapeText } from '../../json/strings.ts'

const listOf = (text: string): string[] => text.trim().split(/\s+/)

/** Words that hold something back wherever they stand: in a value, and in the name of a key that is not false */
const HIDING = listOf(`
  draft drafts hide hidden private secret confidential unlisted unpublish unpublished unreleased prerelease unannounced
  unfinished invisible embargo embargoed withhold withheld wip upcoming forthcoming scheduled pending tba tbd tbc
  entwurf versteckt verborgen privat geheim unveroffentlicht brouillon prive privee cachee masque
  borrador oculto oculta privado privada secreto rascunho bozza nascosto`)
/** In a value these are ordinary words. */
const HIDING_IN_NAMES = listOf(`
  exclude excluded ignore ignored omit disable disabled inactive noindex password only exclusive preorder presave`)
/** These count only as a whole name, since "skip on" and "hold time" are something else. */
const HIDING_NAMES = listOf('skip hold held onhold holdback lock locked archived deleted removed later future internal')

/** Words that hold something back in the name of a key that is not true */
const SHOWING = listOf(`
  publish published publication public release released releases launch premiere visible visibility
  listed available availability schedule privacy pubdate golive
  veroffentlicht veroffentlichung erscheinungsdatum sichtbar publie publiee sortie
  publicado publicada publicacion publicacao lanzamiento lancamento estreno`)
/** These count only as a whole name, since "live room" and "access code" are something else. */
const SHOWING_NAMES = listOf(`
  status state stage show display include included enable enabled active live online ready done final finished approved
  out access`)

/** These hold something back only if they are false, since "publishing" may name a publisher. */
const PERMITTING = listOf('publishing announce announced cleared share shared web site website fans')

/** These are known with one slip of the pen too. Others would take "listen" for "listed". */
const OFTEN_MISSPELT = listOf('hidden private unlisted publish published release released visible embargo')
/** A key with one of these in its name holds something back unless its day is past. */
const DATING = listOf('date datum fecha until due when')
/** Japanese and Arabic, whose words are not parted as the others' are */
const UNPARTED = /下書き|非公開|未公開|未発表|非表示|公開|発売|リリース|مسودة|مخفي|إصدار/u
const HIDING_PHRASES = [
  /\b(?:not|dont|no|never)\b.{0,12}\b(?:yet|ready|out|final|finished|public|post|share|show|upload)\b/,
  /\b(?:on hold|hold back|held back|coming soon|in progress|keep off|keep out|not for|wait for|wait until)\b/,
  /\b(?:members?|band|patrons?|patreon|subscribers?|press|internal) only\b/,
  /\b(?:releases?|released|publish|published)\b/,
  /^(?:soon|later|hold|todo)$/,
]

/** Values that plainly say that it is out */
const OUT = [...listOf(`
  true yes y on 1 public publish published released visible listed live out final done ready active finished complete
  completed mastered approved ok all everyone now`), 'out now']
const NO = listOf('false no n off 0 none never')

const plainWords = (text: string): string[] => words(deburr(text.replace(/['’]/g, ''))).map(word => word.toLowerCase())

const isSlipOf = (known: string, word: string): boolean =>
  OFTEN_MISSPELT.includes(known) && word[0] === known[0] && !word.endsWith('er') && distance(known, word) === 1

function hasWordOf(list: string[], name: string): boolean {
  const written = [...plainWords(name), foldKey(name)]
  return list.some(known => written.some(word => word === known || isSlipOf(known, word)))
}

/** Which value of a key of this name would hold something back */
function senseOf(name: string): 'hiding' | 'showing' | 'either' | undefined {
  const bareName = foldKey(name).replace(/^(?:is)?(?:not)?/, '')
  const hides = hasWordOf([...HIDING, ...HIDING_IN_NAMES], name) || HIDING_NAMES.includes(bareName)
  const shows = hasWordOf(SHOWING, name) || SHOWING_NAMES.includes(bareName)
  if (!hides && !shows) return UNPARTED.test(name) ? 'either' : undefined
  if (hasWordOf(['not', 'no', 'dont'], name)) return 'either'
  return hides ? 'hiding' : 'showing'
}

function speaksOfHolding(written: string): boolean {
  // An address such as a shop's has "release" in it, and figures of any kind.
  const text = written.replace(/https?:\/\/\S+/g, '')
  const plain = plainWords(text)
  if (OUT.includes(plain.join(' '))) return false
  if (plain.some(word => HIDING.includes(word)) || UNPARTED.test(text) || namesDayToCome(text)) return true
  return HIDING_PHRASES.some(phrase => phrase.test(plain.join(' '))) && !isPlainlyPast(text)
}

function textHolds(name: string, text: string): boolean {
  const value = text.trim().toLowerCase()
  const sense = senseOf(name)
  if (!value || (sense === 'hiding' && NO.includes(value)) || (sense === 'showing' && OUT.includes(value))) return false
  if (NO.includes(value) && hasWordOf(PERMITTING, name)) return true
  const isNamedToHold = sense !== undefined || (hasWordOf(DATING, name) && !NO.includes(value))
  return (isNamedToHold && !isPlainlyPast(text)) || speaksOfHolding(text)
}

function valueHolds(name: string, value: JsonValue): boolean {
  switch (value.kind) {
    case 'text': return textHolds(name, unescapeText(value.content))
    case 'word': return textHolds(name, String(value.content ?? ''))
    case 'list': return value.content.some(item => valueHolds(name, item))
    case 'object': return value.content.some(entry => couldHold(entry) || valueHolds(name, entry.value))
  }
}

/** @param meant The known key of which its name may be a misspelling. */
export function couldHold({ key, value }: JsonEntry, meant?: string): boolean {
  const name = unescapeText(key)
  if (isOwnKey(name)) return false
  const isMeantToHold = meant === 'draft' || meant === 'releaseDate' || meant === 'unlisted'
  const folded = foldKey(name)
  const isMisspelt = isMeantToHold && folded[0] === meant[0] && distance(folded, foldKey(meant)) <= 2
  return valueHolds(isMisspelt ? meant : name, value)
}

/** The same for a line of prose that looks like a key. Only a name that plainly speaks of it counts there. */
export const lineCouldHold = (name: string, value: string): boolean =>
  hasWordOf([...HIDING, ...SHOWING, 'status'], name) && textHolds(name, value)

/** What to write instead, among the keys that the place has */
export function adviceOnHolding(known: readonly string[]): string {
  if (known.includes('draft')) return 'To keep it off the site, use "draft" with true, or "releaseDate" with its day.'
  if (known.includes('unlisted')) return 'To keep the order off the site, use "unlisted" with true.'
  const cards = 'To keep cards off the site, use "releaseDate" with their day, or "draft" with true on each card.'
  return known.includes('releaseDate') ? cards : `Take out what fans may not see yet. ${cards}`
}
