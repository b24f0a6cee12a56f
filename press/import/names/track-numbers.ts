// Finds the track number in a file's name, wherever a shop or a ripper has put it.
import { compact, groupBy, mapValues, sortBy, uniqBy } from 'lodash-es'
import { ANY_DATE, matchKey, numberedAmong } from './titles.ts'

export interface NumberedName {
  /** The fields before the number */
  credits: string[]
  number?: number
  /** What stands between the number and the rest */
  gap?: string
  rest: string
}

/** A number that may be the track's */
interface Candidate extends Required<NumberedName> {
  name: string
  before: string
  /** What stands between that and the number */
  lead: string
  digits: string
  form: 'plain' | 'marked' | 'disc' | 'side'
}

/** The candidates in a folder that follow the same text, and are written in the same way */
interface Series {
  /** Those whose numbers are near the others' */
  members: Set<Candidate>
  /** How many have a number and a title of their own */
  count: number
  hasPadded: boolean
  hasTitle: boolean
  /** Rippers write disc 2, track 1 as 201. */
  hasDiscs: boolean
}

type TitleTest = (field: string, name: string) => boolean

export const DASH = /\s+[-–—]\s+/

const FORMS: [Candidate['form'], RegExp][] = [
  ['marked', /^[([]?(?:cd|dis[ck]|d(?=\d+t))[\s_]?\d\d?[)\]]?[\s_.,-]*(?:track[\s_]?|t)?(\d\d?)/i],
  ['marked', /^[([](\d\d?)[)\]]/],
  ['disc', /^0?[1-9](?:[-._]| - )(\d\d)/],
  ['plain', /^(?:track[\s_]?|#)?(\d{1,3})/i],
  ['side', /^[A-H]([1-9]\d?)/],
]
const LAST_NUMBER = /^(\D.*) - (\d\d)$/
const GAP = /^[\s_.)–—-]+(?=[^\s_.)–—-])/
const LEAD = /[\s_–—-]+/g
/** The number after one of these counts something else. */
const COUNTED = /(?<![a-z])(?:v|ver|version|rev|mix|master|take|part|pt|no|nr|op|vol|volume|act|cd|dis[ck])\.?$/i
const MOST_TRACKS = 40
const PER_DISC = 100

const isPadded = ({ digits }: Candidate): boolean => /^0[1-9]$/.test(digits)

function candidatesIn(name: string): Candidate[] {
  const date = new RegExp(ANY_DATE).exec(name)
  const starts = [{ index: 0, lead: '' }, ...[...name.matchAll(LEAD)].map(({ index, 0: lead }) => ({ index, lead }))]
  return starts.flatMap(({ index, lead }) => {
    const before = name.slice(0, index)
    const from = index + lead.length
    const isInDate = date && from >= date.index && from < date.index + date[0].length
    if (isInDate || (!DASH.test(lead) && COUNTED.test(before))) return []
    return FORMS.flatMap(([form, pattern]) => {
      const [mark, digits] = pattern.exec(name.slice(from)) ?? []
      const gap = mark && GAP.exec(name.slice(from + mark.length))?.[0]
      if (!digits || !gap) return []
      const rest = name.slice(from + mark.length + gap.length)
      // As in "2-4-6-8" and "4.15 Train"
      if (/^[.-]\d/.test(gap + rest) && !digits.startsWith('0')) return []
      const isBareSeparator = /^[_-]$/.test(lead) && name.includes(' ')
      const credits = compact(before.split(isBareSeparator ? lead : DASH))
      return { name, before, lead, digits, form, gap, rest, credits, number: Number(digits) }
    })
  })
}

/** @param unnumbered The folder's names that have no number in front. */
function seriesOf(peers: Candidate[], unnumbered: string[], couldBeTitle: TitleTest): Series {
  const asPlain = ({ digits, rest }: Candidate): string => `${digits} - ${rest}`
  const near = numberedAmong([...peers.map(asPlain), ...peers[0]!.before ? [] : unnumbered])
  return {
    members: new Set(peers.filter(own => own.form !== 'plain' || near.has(asPlain(own)))),
    count: Math.min(uniqBy(peers, 'number').length, uniqBy(peers, ({ rest }) => matchKey(rest)).length),
    hasPadded: peers.some(isPadded),
    hasTitle: peers.some(({ rest, name }) => couldBeTitle(rest, name)),
    hasDiscs: peers.every(({ number }) => number > PER_DISC),
  }
}

function isTrackNumber(own: Candidate, { members, count, hasPadded, hasTitle }: Series): boolean {
  const { before, lead, gap, form, credits, digits, number } = own
  if ((form === 'side' && count < 2) || (form === 'disc' && !hasPadded)) return false
  if (!before) return members.has(own)

  const isAfterDash = DASH.test(lead)
  const isLow = number <= MOST_TRACKS
  // Bandcamp's "Artist - Album - 12 Title" needs no other file to bear it out.
  if (credits.length > 1 && (isAfterDash ? digits.length === 2 && isLow : isPadded(own) && !!lead.trim())) return true
  if (!hasTitle) return false
  if (isAfterDash) return members.has(own) || (DASH.test(gap) && isLow)
  return members.has(own) && count > 1 && hasPadded
}

/** As in "Low Tide - 01" and "Salt - 02". Takes of one piece, or several that share a number, are no such series. */
function withLastNumbersFirst(names: string[]): string[] {
  const ends = uniqBy(compact(names.map(name => LAST_NUMBER.exec(name))), 0)
  const isSeries = ends.length > 1 && ends.some(([, , digits]) => digits!.startsWith('0'))
    && [1, 2].every(part => uniqBy(ends, part).length === ends.length)
  return isSeries ? names.map(name => name.replace(LAST_NUMBER, '$2 - $1')) : names
}

/**
 * Reads each name by the others of its folder.
 * @param couldBeTitle False for a text that only adds to a title, so that "Salt 01 rough" keeps its name.
 */
export function findTrackNumbers(written: string[], couldBeTitle: TitleTest): NumberedName[] {
  const names = withLastNumbersFirst(written)
  const candidates = names.map(candidatesIn)
  const groupOf = ({ before, form }: Candidate): string => `${form} ${matchKey(before)}`
  const unnumbered = names.filter((_, index) => candidates[index]!.every(({ before }) => before))
  const series = mapValues(groupBy(candidates.flat(), groupOf), peers => seriesOf(peers, unnumbered, couldBeTitle))
  const seriesFor = (own: Candidate): Series => series[groupOf(own)]!
  return names.map((name, index) => {
    const fitting = candidates[index]!.filter(own => isTrackNumber(own, seriesFor(own)))
    // An artist, an album or a title may start with a number too, but that one does not count through the folder.
    const [found] = sortBy(fitting, own => -seriesFor(own).count, own => !seriesFor(own).hasPadded)
    if (!found) return { credits: [], rest: name }
    return seriesFor(found).hasDiscs ? { ...found, number: found.number % PER_DISC } : found
  })
}
