import { distance } from 'fastest-levenshtein'
import { minBy } from 'lodash-es'

/** Words that people reach for. They are only suggested, since each could mean something else. */
const NEAR_WORDS: Record<string, string[]> = {
  title: ['name', 'track', 'song', 'album'],
  artist: ['band', 'author'],
  duration: ['length', 'time', 'seconds'],
  audio: ['master', 'sound', 'file'],
  front: ['face', 'image', 'art', 'artwork', 'cover', 'video'],
  notes: ['description', 'words'],
  lyrics: ['lrc', 'srt', 'vtt', 'subtitles', 'timedlyrics'],
  apart: ['tags', 'spread', 'keepapart'],
  openers: ['first', 'startwith'],
  pickup: ['anacrusis', 'upbeat', 'leadin', 'preroll'],
  formerSlugs: ['oldslug', 'oldslugs', 'aliases', 'redirects'],
  fit: ['crop', 'objectfit'],
  focus: ['focalpoint', 'objectposition'],
  releaseDate: ['date', 'release', 'published'],
  upc: ['ean', 'barcode'],
  orders: ['playlists', 'singles', 'sides'],
  cards: ['tracks', 'songs', 'slugs'],
  bpm: ['tempo'],
  beatsPerBar: ['timesignature', 'metre', 'meter'],
  lang: ['language'],
  uiLang: ['locale', 'uilanguage'],
  labels: ['strings', 'translations'],
  number: ['rank', 'tracknumber', 'index', 'position'],
  url: ['link', 'address', 'website'],
  css: ['style', 'styles', 'stylesheet'],
  table: ['background'],
  textFont: ['font'],
}

export const foldKey = (key: string): string =>
  key.normalize('NFKD').toLowerCase().replace(/[\s_\p{Pd}\p{Cf}\p{M}]/gu, '')

/** The band's own, or an editor's. It is never read, and never warned of. */
export const isOwnKey = (key: string): boolean => /^x-/i.test(key.trim()) || foldKey(key) === '$schema'

/** The candidate with a name that is nearest to what was written */
export function nearest<T>(written: string, candidates: readonly T[], namesOf: (one: T) => string[]): T | undefined {
  const distanceOf = (name: string): number => distance(foldKey(written), foldKey(name))
  return minBy(candidates, candidate => Math.min(...namesOf(candidate).map(distanceOf)))
}

export function likelyMeant(key: string, known: readonly string[]): string | undefined {
  const folded = foldKey(key)
  const synonym = known.find(candidate => NEAR_WORDS[candidate]?.includes(folded))
  if (synonym) return synonym
  const closest = nearest(key, known, candidate => [candidate])
  const mostSlips = Math.min(2, folded.length - 1)
  return closest && distance(folded, foldKey(closest)) <= mostSlips ? closest : undefined
}
