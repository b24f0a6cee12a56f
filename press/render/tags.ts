// What a file says of itself, whatever its type.
import { isEqual, uniq, uniqWith } from 'lodash-es'
import type { AlbumFile, CardFile, Credit } from '../../core/album/schema.ts'

/** A square JPEG */
export interface Cover {
  bytes: Buffer
  side: number
}

export interface Tags {
  title: string
  album: string
  artist?: string
  /** Its number, and how many there are */
  track?: [number, number]
  year?: number
  copyright?: string
  upc?: string
  isrc?: string
  credits: Credit[]
  cover?: Cover
}

/** The type of a picture, in ID3 and FLAC alike */
export const FRONT_COVER = 3

/** The roles that have a tag of their own */
const ROLES = {
  composer: /^(?:composer|composition|composed|music|songwriter|writer|written|words and music)(?: by)?$/i,
  lyricist: /^(?:lyricist|lyrics|words|words and music)(?: by)?$/i,
}

export function albumTags(album: AlbumFile, title: string): Tags {
  const { artist, year, copyright, upc, credits = [] } = album
  return { title, album: album.title, artist, year, copyright, upc, credits }
}

export function trackTags(album: AlbumFile, card: CardFile, track: Tags['track']): Tags {
  const tags = albumTags(album, card.title)
  const credits = uniqWith([...card.credits ?? [], ...tags.credits], isEqual)
  return { ...tags, track, isrc: card.isrc, credits }
}

export const creditsText = (credits: Credit[]): string =>
  credits.map(({ role, name }) => role ? `${role}: ${name}` : name).join('; ')

export const namesInRole = (credits: Credit[], wanted: keyof typeof ROLES): string[] =>
  uniq(credits.filter(({ role = '' }) => ROLES[wanted].test(role)).map(({ name }) => name))
