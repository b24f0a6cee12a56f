// Takes the artist, the album and the disc out of names such as "The Band - Sea Songs - 01 Low Tide".
import { compact, uniqBy } from 'lodash-es'
import { twoDigits } from '../../../core/time.ts'
import { baseTitleOf, isNameless, matchKey, SMALL_WORD, tidyTitle } from './titles.ts'
import { isOnlyLabel, wordsIn } from './part-names.ts'
import { DASH, findTrackNumbers, type NumberedName } from './track-numbers.ts'

export interface PlainName {
  /** The title as it was written, after its track number if it has one */
  stem: string
  /** True if it surely has one */
  isNumbered: boolean
  /** What was taken out, such as the artist and the album */
  credits: string[]
  /** Only where their places tell which is which */
  artist?: string
  album?: string
}

/** Beatport's number for a track, which is no date */
const SHOP_NUMBER = /^(?!20\d{6}_)\d{7,9}_/
/** Beatport's "(Original Mix)", and the id that a downloader adds to a video's title */
const SHOP_SUFFIX = /[\s_](?:\(Original[\s_]Mix\)|\[(?=[\w-]*[a-z][A-Z\d])[\w-]{11}\])$/
/** As in "Salt - Part 2", "Salt - Live at Sea" and "Salt - Night Version" */
const SUBTITLE = new RegExp([
  String.raw`^(?:part|pt|take|act|no|movement) (?:\d+|[ivx]+|one|two|three)\b`,
  '^(?:live|feat|ft|remaster(?:ed)?) ',
  '^(?:[ivx]+|reprise|intro|outro|left|right)$',
  ' (?:version|mix|remix|edit)$',
].join('|'))
/** Several pieces may start so, and it is nobody's name. */
const MUSICAL_FORM = /\b(?:interlude|intro|outro|prelude|suite|sonata|symphony|concerto|etude|nocturne|theme|skit)\b/
/** With no dash, two names may share their start by chance. */
const LEAST_SHARING = { dash: 2, bare: 3 }

const keyOf = (field: string): string => matchKey(baseTitleOf(tidyTitle(field, { isNumbered: false })))

/** False for what only adds to a title before it. In a name with capitals, a note has none. */
function couldBeTitle(field: string, name: string): boolean {
  const words = wordsIn(field)
  const isNote = /^\p{Ll}/u.test(field) && /\p{Lu}/u.test(name)
  const isLabel = words[0] !== 'the' && isOnlyLabel(words)
  return !isNote && !isLabel && !SUBTITLE.test(words.join(' '))
}

/** A hyphen or an underscore parts fields only where something else parts their words. */
function separatorOf(names: NumberedName[]): RegExp | string | undefined {
  const some = (pattern: RegExp): boolean => names.some(({ rest }) => pattern.test(rest))
  if (some(DASH)) return DASH
  const used = ['-', '_'].filter(mark => names.every(({ rest }) => rest.includes(mark)))
  const afterNumber = used.find(mark => names.every(({ gap }) => gap === mark))
  if (some(/ /)) return afterNumber ?? used.at(-1)
  return some(/_/) && some(/-/) ? afterNumber ?? used[0] : undefined
}

/**
 * Where one mark parts both words and fields, as in "01_the_band_low_tide", only the other names show where the
 * artist ends. Titles often share one word, or a start such as "Song of".
 */
function splitAtSharedWords(names: NumberedName[]): string[][] {
  const rows = names.map(({ rest }) => rest.split(/[_-]/))
  const isSeries = names.length >= LEAST_SHARING.bare && names[0]!.number !== undefined
  const count = rows[0]!.findIndex((word, index) => rows.some(row => row[index] !== word))
  const shared = rows[0]!.slice(0, Math.max(0, count))
  const isName = shared.length > 1 && !SMALL_WORD.test(shared.at(-1)!.toLowerCase())
  if (!isSeries || !isName) return names.map(({ rest }) => [rest])
  return rows.map(row => [shared.join(' '), row.slice(count).join(' ')])
}

/** Whether all names have one field at that end, and it is not their title */
function sharesField(rows: string[][], end: 0 | -1, least: number): boolean {
  const shared = rows[0]!.at(end)!
  if (!rows.every(row => row.length > 1 && keyOf(row.at(end)!) === keyOf(shared))) return false
  const name = rows[0]!.join(' ')
  if (!couldBeTitle(shared, name) || MUSICAL_FORM.test(wordsIn(shared).join(' '))) return false
  const rests = uniqBy(rows.map(row => row.toSpliced(end, 1).join(' ')), keyOf)
  if (rests.some(rest => isNameless(tidyTitle(rest, { isNumbered: false })))) return false
  return rests.length >= least && 2 * rests.filter(rest => couldBeTitle(rest, name)).length > rests.length
}

/** @param names All have a track number, or none has. */
function withoutCredits(names: NumberedName[], known: Set<string>): PlainName[] {
  const separator = separatorOf(names)
  const least = LEAST_SHARING[separator === DASH || names[0]!.number !== undefined ? 'dash' : 'bare']
  const rows = separator ? names.map(({ rest }) => rest.split(separator)) : splitAtSharedWords(names)
  const credits = names.map(({ credits }) => [...credits])
  const takeOut = (index: number, end: 0 | -1): void => void credits[index]!.push(...rows[index]!.splice(end, 1))

  for (const end of [0, -1] as const) {
    while (sharesField(rows, end, least)) for (const index of rows.keys()) takeOut(index, end)
    for (const [index, row] of rows.entries()) {
      const isCredit = (): boolean => known.has(keyOf(row.at(end)!))
        && couldBeTitle(row.toSpliced(end, 1).join(' '), names[index]!.rest)
      while (row.length > 1 && isCredit()) takeOut(index, end)
    }
  }
  return names.map(({ number, rest, credits: before }, index) => {
    const isWhole = credits[index]!.length === before.length
    const title = isWhole ? rest : rows[index]!.join(typeof separator === 'string' ? separator : ' - ')
    const isNumbered = number !== undefined
    const stem = isNumbered ? `${twoDigits(number)} - ${title}` : title
    const [artist, album] = before.length === 2 ? before : []
    return { stem, isNumbered, credits: credits[index]!, artist, album }
  })
}

/**
 * Reads the names of one folder's masters, each by the others.
 * @param known Names that the artist or the album is known to have.
 */
export function plainNamesOf(stems: string[], known: string[] = []): Map<string, PlainName> {
  const written = stems.map(stem => stem.normalize('NFC').replace(SHOP_NUMBER, '').replace(SHOP_SUFFIX, ''))
  // As in "The_Band_-_Salt"
  const spaced = written.map(name => name.replaceAll(/([_.])-\1/.exec(name)?.[1] ?? ' ', ' '))
  const names = findTrackNumbers(spaced, couldBeTitle)
  const keys = new Set(compact([...known, ...names.flatMap(({ credits }) => credits)]).map(keyOf))
  const groups = Map.groupBy(stems.keys(), index => names[index]!.number === undefined)
  return new Map([...groups.values()].flatMap((indexes) => {
    const plain = withoutCredits(indexes.map(index => names[index]!), keys)
    return indexes.map((index, place) => [stems[index]!, plain[place]!] as const)
  }))
}

/** By itself, where nothing is known of the names beside it */
export const plainStemOf = (stem: string): string => plainNamesOf([stem]).get(stem)!.stem
