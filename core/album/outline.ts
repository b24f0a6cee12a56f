// An album cut down to what a first sound needs, to travel in the table's HTML. The whole one takes over when it comes.
import type { Seconds } from '../units.ts'
import { type Album, type Card, RENDITIONS, SOUND_ENDINGS } from './pressed.ts'

type Extras = Pick<Card, 'pickup' | 'group' | 'apart' | 'isOpener' | 'formerSlugs'>
/** A row, since a deck may have 1,000. `soundName` is the path of its sound files, less their endings. */
type CardRow = [slug: string, soundName: string, duration: Seconds, tail: Seconds, extras?: Extras]

export interface Outline extends Pick<Album, 'title' | 'artist' | 'bpm' | 'beatsPerBar' | 'skipOn' | 'probe'> {
  orders: Album['orders']
  cards: CardRow[]
}

function rowOf({ slug, sound, duration, tail, pickup, group, apart, isOpener, formerSlugs }: Card): CardRow {
  const soundName = sound.opus.slice(0, -SOUND_ENDINGS.opus.length)
  const extras = { pickup, group, apart, isOpener, formerSlugs }
  const hasExtras = Object.values(extras).some(value => value !== undefined)
  return hasExtras ? [slug, soundName, duration, tail, extras] : [slug, soundName, duration, tail]
}

/** @param orders Those that the page may start with. */
export function outlineOf(album: Album, orders: Album['orders']): Outline {
  const { title, artist, bpm, beatsPerBar, skipOn, probe } = album
  return { title, artist, bpm, beatsPerBar, skipOn, probe, orders, cards: album.cards.map(rowOf) }
}

/** It can be played, and not shown: its cards have no art and no waveform, and go by the album's title. */
export function albumFromOutline({ cards: rows, ...details }: Outline): Album {
  const cards = rows.map(([slug, soundName, duration, tail, extras]): Card => {
    const files = RENDITIONS.map(rendition => [rendition, soundName + SOUND_ENDINGS[rendition]])
    const sound = Object.fromEntries(files) as Card['sound']
    return { slug, duration, tail, sound, ...extras, title: details.title, page: '', peaks: '' }
  })
  const style = { properties: {}, fonts: {} }
  return { ...details, cards, style, lang: '', links: [], icons: [], preview: '', allowDownload: false }
}
