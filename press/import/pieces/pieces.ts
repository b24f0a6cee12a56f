import { posix } from 'node:path'
import { compact, sortBy, uniq } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'
import { SOUND_TYPES, VIDEO_TYPES } from '../../media/types.ts'
import { isPartOf } from '../../media/timing/fullness.ts'
import { likenessOf } from '../../media/timing/likeness.ts'
import type { Analysis } from '../files/analyse.ts'
import { matchKey, trackNumberOf, baseTitleOf } from '../names/titles.ts'
import { isPartByName, otherPartIn } from '../names/part-names.ts'
import type { Found } from '../files/scan.ts'
import type { PlainName } from '../names/shop-names.ts'
import { titleAsWritten, titleFromName } from './take-titles.ts'
import { compareVersions, hasVersionNumber } from '../names/versions.ts'

/** A file that could be a card's master */
export interface Take extends Found, Analysis {
  hash: string
  plain: PlainName
  /** The number at the front of its name, or of its folder's, is a track number. */
  isNumbered: boolean
  isFolderNumbered: boolean
  /** The two mono files from which it was joined */
  halves?: string[]
}

/** One piece of music, in each format in which it was found */
export interface Piece {
  /** The best is first. */
  takes: [Take, ...Take[]]
  /** Those of its earlier versions */
  earlier: Take[]
  title: string
}

/** An encoder adds less than this to a master. */
const SAME_LENGTH: Seconds = 0.25
/** Likenesses: of one mix in two formats, and of two mixes of one piece */
export const SAME_MIX = 0.8
const SAME_PIECE = 0.5
/** A file of less than this share of a master's length may be an excerpt of it. */
export const EXCERPT = 0.4
/** Lossless formats come first. */
const PREFERENCE = ['w64', ...SOUND_TYPES, 'mka', ...VIDEO_TYPES]

export const allTakesOf = ({ takes, earlier }: Piece): Take[] => [...takes, ...earlier]

export const keysOf = (take: Take): string[] =>
  uniq(compact([titleFromName(take), titleAsWritten(take), take.tags.title]).map(matchKey))

/** False only if they are plainly other music. */
export const soundAlike = (a: Analysis, b: Analysis, least: number = SAME_PIECE): boolean =>
  (likenessOf(a.spectrogram, b.spectrogram) ?? 1) >= least

/** False also where their sound tells nothing. */
export const plainlyAlike = (a: Analysis, b: Analysis, least: number = SAME_PIECE): boolean =>
  (likenessOf(a.spectrogram, b.spectrogram) ?? 0) >= least

export function numberOf({ plain: { stem }, folder, isNumbered, isFolderNumbered, tags }: Take): number | undefined {
  if (isNumbered) return trackNumberOf(stem)
  return tags.track ?? (isFolderNumbered ? trackNumberOf(posix.basename(folder)) : undefined)
}

export const areOtherTracks = (a?: number, b?: number): boolean => a !== undefined && b !== undefined && a !== b

export function isSameMix(a: Analysis, b: Analysis): boolean {
  return Math.abs(a.length - b.length) < SAME_LENGTH && soundAlike(a, b, SAME_MIX)
}

function isOtherFormatOf(best: Take, take: Take): boolean {
  const [number, other] = [best, take].map(({ plain }) => trackNumberOf(plain.stem))
  if (best.type === take.type || areOtherTracks(number, other)) return false
  if (hasVersionNumber(take) && compareVersions(take, best) > 0) return false
  if (isPartByName(best.origin) !== isPartByName(take.origin)) return false
  const isAsLong = Math.abs(best.length - take.length) < SAME_LENGTH
  const isAlike = best.folder === take.folder ? isAsLong : isSameMix(best, take)
  return isAlike && !isPartOf(best.spectrogram, take.spectrogram)
}

export function groupTakes(takes: Take[]): Piece[] {
  const pieces: Piece['takes'][] = []
  const byKey = new Map<string, Piece['takes'][]>()
  const byHash = new Map<string, Piece['takes']>()
  // Of two copies, "Tide.wav" is a better source of a title than "Copy of Tide.wav".
  const plainestFirst = sortBy(takes, ({ origin }) => isPartByName(origin), ({ stem }) => stem.length)
  const shortest = Map.groupBy(plainestFirst, ({ hash }) => hash)
  const copies = uniq(takes.flatMap(({ hash }) => shortest.get(hash)!))
  for (const take of sortBy(copies, ({ type }) => PREFERENCE.indexOf(type))) {
    const keys = keysOf(take)
    const namesakes = keys.flatMap(key => byKey.get(key) ?? [])
    const known = byHash.get(take.hash) ?? namesakes.find(([best]) => isOtherFormatOf(best, take))
    const piece: Piece['takes'] = known ?? [take]
    if (known) known.push(take)
    else pieces.push(piece)
    byHash.set(take.hash, piece)
    for (const key of keys) byKey.set(key, [...byKey.get(key) ?? [], piece])
  }
  return sortBy(pieces, ([best]) => takes.indexOf(best)).map(own => ({
    takes: own,
    earlier: [],
    title: own.map(({ tags }) => tags.title).find(Boolean) ?? titleFromName(own[0]),
  }))
}

function supersedes({ takes: [later] }: Piece, { takes: [earlier] }: Piece): boolean {
  if (compareVersions(later, earlier) <= 0 || otherPartIn(later.origin, earlier.origin)) return false
  if (areOtherTracks(numberOf(later), numberOf(earlier))) return hasVersionNumber(later) && plainlyAlike(later, earlier)
  if (hasVersionNumber(later) && later.folder === earlier.folder) return true
  return titleFromName(later) === titleFromName(earlier) ? soundAlike(later, earlier) : plainlyAlike(later, earlier)
}

/** Of the versions of one piece, keeps the latest. Where their names do not tell which that is, each stays a piece. */
export function latestVersions(pieces: Piece[]): Piece[] {
  const namesakes = Map.groupBy(pieces, ({ takes }) => matchKey(baseTitleOf(titleFromName(takes[0]))))
  const superseded = new Set<Piece>()
  for (const group of namesakes.values()) {
    for (const piece of group) {
      const later = group.find(other => other !== piece && !superseded.has(other) && supersedes(other, piece))
      if (!later) continue
      later.earlier.push(...allTakesOf(piece))
      // "Salt new" is still "Salt".
      if (baseTitleOf(later.title) === piece.title) later.title = piece.title
      superseded.add(piece)
    }
  }
  return pieces.filter(piece => !superseded.has(piece))
}
