import { compact, range, sortBy, uniq } from 'lodash-es'
import type { Seconds } from '../../core/units.ts'
import { median } from '../check/finding.ts'
import { SOUND_TYPES, VIDEO_TYPES } from '../read/media-types.ts'
import { levelOf } from './contour.ts'
import type { Analysis } from './analyse.ts'
import { matchKey, trackNumberOf } from './names.ts'
import type { Found } from './scan.ts'
import { titleFromName } from './titles.ts'

/** A file that could be a card's master */
export interface Take extends Found, Analysis {
  hash: string
  /** The number at the front of its name, or of its folder's, is a track number. */
  isNumbered: boolean
  isFolderNumbered: boolean
}

/** One piece of music, in each format in which it was found */
export interface Piece {
  /** The best is first. */
  takes: [Take, ...Take[]]
  title: string
}

/** An encoder adds less than this to a master. */
const SAME_LENGTH: Seconds = 0.25
/** In dB */
const SAME_CONTOUR = 2
/** Lossless formats come first. */
const PREFERENCE = ['w64', ...SOUND_TYPES, 'mka', ...VIDEO_TYPES]

export const keysOf = (take: Take): string[] => uniq(compact([titleFromName(take), take.tags.title]).map(matchKey))

function soundAlike(a: Take, b: Take): boolean {
  const gaps = range(0, Math.min(a.length, b.length) - 0.5, 0.25).map(time => levelOf(a.contour, time, time + 0.5) - levelOf(b.contour, time, time + 0.5))
  const gain = median(gaps)
  return median(gaps.map(gap => Math.abs(gap - gain))) < SAME_CONTOUR
}

function isOtherFormatOf(a: Take, b: Take): boolean {
  const numbers = uniq([a, b].map(({ stem }) => trackNumberOf(stem)).filter(number => number !== undefined))
  return a.type !== b.type && numbers.length < 2 && Math.abs(a.length - b.length) < SAME_LENGTH
    && (a.folder === b.folder || soundAlike(a, b))
}

/** Two versions in one format stay two pieces: only the musician knows which is meant. */
export function groupTakes(takes: Take[]): Piece[] {
  const pieces: Piece['takes'][] = []
  const byKey = new Map<string, Piece['takes'][]>()
  const byHash = new Map<string, Piece['takes']>()
  // Of two copies, "Tide.wav" is a better source of a title than "Copy of Tide.wav".
  const shortest = Map.groupBy(sortBy(takes, ({ stem }) => stem.length), ({ hash }) => hash)
  for (const take of sortBy(uniq(takes.flatMap(({ hash }) => shortest.get(hash)!)), ({ type }) => PREFERENCE.indexOf(type))) {
    const keys = keysOf(take)
    let piece = byHash.get(take.hash) ?? keys.flatMap(key => byKey.get(key) ?? []).find(([best]) => isOtherFormatOf(best, take))
    if (piece) piece.push(take)
    else pieces.push(piece = [take])
    byHash.set(take.hash, piece)
    for (const key of keys) byKey.set(key, [...byKey.get(key) ?? [], piece])
  }
  return sortBy(pieces, ([best]) => takes.indexOf(best)).map(own => ({
    takes: own,
    title: own.map(({ tags }) => tags.title).find(Boolean) ?? titleFromName(own[0]),
  }))
}
