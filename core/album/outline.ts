// An album cut down to what a first sound needs, to travel in the table's HTML. The whole one takes over when it comes.
import type { Seconds } from '../units.ts'
import { softCopyOf } from './picture.ts'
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

/** It can be played, and not yet shown: its cards have no art and no waveform, and go by the album's title. */
export function albumFromOutline({ cards: rows, ...details }: Outline): Album {
  const cards = rows.map(([slug, soundName, duration, tail, extras]): Card => {
    const files = RENDITIONS.map(rendition => [rendition, soundName + SOUND_ENDINGS[rendition]])
    const sound = Object.fromEntries(files) as Card['sound']
    return { slug, duration, tail, sound, ...extras, title: details.title, page: '', peaks: '' }
  })
  const style = { properties: {}, fonts: {} }
  return { ...details, cards, style, lang: '', links: [], icons: [], preview: '', allowDownload: false }
}

/** What the table needs beside the outline, in the order of its cards. It follows the engine in the HTML. */
export interface Faces extends Pick<Album, 'back'> {
  cards: Pick<Card, 'title' | 'front' | 'fit' | 'focus' | 'caption'>[]
}

export function facesOf({ back, cards }: Album): Faces {
  const faces = cards.map(({ title, front, fit, focus, caption }) =>
    ({ title, front: front && softCopyOf(front), fit, focus, caption }))
  return { back, cards: faces }
}

/** @param album From the outline */
export const withFaces = (album: Album, { back, cards }: Faces): Album =>
  ({ ...album, back, cards: album.cards.map((card, index) => ({ ...card, ...cards[index] })) })
