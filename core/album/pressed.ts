import { type Frames, SAMPLE_RATE, type Seconds, toFramesAt } from '../units.ts'
import type { Fit, Focus } from './face.ts'
import type { PageEntry } from './page.ts'
import type { AlbumFile, Credit } from './schema.ts'

// An album as the page receives it. Every file is a path from the site's root.

/** Raise it with any change that an open page, or a `player.js` in someone's own, would misread. */
export const ALBUM_VERSION = 1

export const SOUND_FORMATS = ['opus', 'mp3'] as const
export type SoundFormat = typeof SOUND_FORMATS[number]
export type SoundFiles = Record<SoundFormat, string>

/** Each card is encoded once in each, from the same samples. The best comes first. */
export const RENDITIONS = ['opus', 'mp3', 'opusLow', 'mp3Low'] as const
export type Rendition = typeof RENDITIONS[number]

export const formatOf = (rendition: Rendition): SoundFormat => rendition.startsWith('mp3') ? 'mp3' : 'opus'

export const isLowRate = (rendition: Rendition): boolean => rendition.endsWith('Low')

/** A card's files have one name, which holds a hash of them all, and these endings. */
export const SOUND_ENDINGS: Record<Rendition, string>
  = { opus: '.opus', mp3: '.mp3', opusLow: '.low.opus', mp3Low: '.low.mp3' }

/** The length in bytes of a file's header, and then of each of its chunks. */
export type ChunkIndex = [header: number, ...chunks: number[]]

/** Predicted sound before and after the master in every published file. */
export const PADDING_FRAMES = 4800

export interface Picture {
  /** Width over height */
  aspect: number
  /** Narrowest first. `file` is a WebP, and `avif` is there where it is clearly smaller. */
  sizes: { width: number, file: string, avif?: string }[]
  /** A tiny, soft copy as a `data:` address. The deck's back has one, for the first paint. */
  placeholder?: string
  /** The colour round its rim. The deck's back has one, for the cards deep in the pile. */
  rim?: string
}

export interface Video {
  /** It has no sound, and loops if the card is longer. */
  length: Seconds
  /** Where the card's first downbeat lies in it, if its sound is the master */
  downbeat?: Seconds
  mp4: string
  webm: string
}

export interface Card {
  slug: string
  /** The ASCII name of its page, unique in the album */
  page: string
  /** Links that name these find this card. */
  formerSlugs?: string[]
  formerPages?: string[]
  title: string
  /** What sounds before its first downbeat, over the end of the card before. Its times count from that downbeat. */
  pickup?: Seconds
  /** The next card's downbeat comes exactly this long after this one's. */
  duration: Seconds
  /** What rings on over the next card. */
  tail: Seconds
  sound: Record<Rendition, string>
  /** Only a card of an outline lacks it, and can then be read only from its start. */
  index?: Record<Rendition, ChunkIndex>
  /** The waveform of `duration`, from `packPeaks` */
  peaks: string
  /** With a video, this is its poster. */
  front?: Picture
  video?: Video
  /** With `fill`, the picture and the video have been cropped already. */
  fit?: Fit
  focus?: Focus
  /** The title is set on a face that fills the card. */
  caption?: boolean
  back?: Picture
  /** For link previews */
  preview?: string
  alt?: string
  notes?: string
  /** A file that holds its `Lyrics` */
  lyrics?: string
  group?: string
  /** Tags in lower case, for the shuffle alone */
  apart?: string[]
  /** A fresh shuffle may start with it. */
  isOpener?: boolean
  /** Its place within its group */
  number?: number
  credits?: Credit[]
  isrc?: string
  /** Only the live preview has cards that are not out yet. This is `draft`, or their day. */
  heldUntil?: string
}

/** In whole frames, so that the downbeat lands on one */
export const pickupAt = ({ pickup = 0 }: Pick<Card, 'pickup'>, rate: number): Frames =>
  Math.round(toFramesAt(pickup, rate))

export const pickupOf = (card: Pick<Card, 'pickup'>): Frames => pickupAt(card, SAMPLE_RATE)

export const isKnownAs = ({ slug, formerSlugs }: Pick<Card, 'slug' | 'formerSlugs'>, name: string): boolean =>
  [slug, ...formerSlugs ?? []].some(known => known.toLowerCase() === name.toLowerCase())

/** Finds a deck's cards by their slugs, present or former. A present slug wins over another card's former one. */
export function cardFinder(deck: readonly Card[]): (card: Pick<Card, 'slug'>) => Card | undefined {
  const bySlug = new Map<string, Card>()
  for (const card of deck) card.formerSlugs?.forEach(slug => bySlug.set(slug.toLowerCase(), card))
  for (const card of deck) bySlug.set(card.slug.toLowerCase(), card)
  return ({ slug }) => bySlug.get(slug.toLowerCase())
}

/** This deck's versions of cards that may be from another release. Those that it lacks are dropped. */
export function cardsInDeck(cards: readonly Pick<Card, 'slug'>[], deck: readonly Card[]): Card[] {
  const find = cardFinder(deck)
  return [...new Set(cards.flatMap(card => find(card) ?? []))]
}

/** True if one can take the other's place in mid-note: they differ at most in words and pictures. */
export const soundsAlike = (a: Card, b: Card): boolean =>
  a.sound.opus === b.sound.opus && a.pickup === b.pickup && a.duration === b.duration && a.tail === b.tail

/** Cards that the band has put in an order of its own */
export interface NamedOrder {
  title: string
  slug: string
  page: string
  /** Their slugs */
  cards: string[]
  /** For link previews */
  preview?: string
}

export type Tempo = Pick<AlbumFile, 'bpm' | 'beatsPerBar' | 'skipOn'>

export interface Style {
  /** CSS for the page's root */
  properties: Record<string, string>
  /** The file of each font family that the album brings */
  fonts: Record<string, string>
}

type OnlyForPressing = 'back' | 'backFit' | 'backFocus' | 'caption' | 'labels' | 'openers' | 'orders' | 'theme'

export interface AlbumInfo extends Omit<AlbumFile, OnlyForPressing> {
  pages?: PageEntry[]
  orders: NamedOrder[]
  /** Of the band's text */
  lang: string
  style: Style
  /** For link previews */
  preview: string
  /** For a tab, for iOS, and then for the installed app */
  icons: { size: number, file: string, purpose?: 'maskable' }[]
  back?: Picture
  /** Tiny files from which the page measures each decoder's delay. */
  probe: SoundFiles
}

export interface Album extends AlbumInfo {
  /** Of the file's format. A file with none has version 1. */
  version?: number
  cards: Card[]
}
