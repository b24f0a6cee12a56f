import { realpath } from 'node:fs/promises'
import { parse } from 'node:path'
import type { z } from 'zod'
import { LIMITS } from '../../core/album/limits.ts'
import { type AlbumFile, albumFileSchema, type CardFile, cardFileSchema } from '../../core/album/schema.ts'
import { FONT_FILE, THEME_FONTS, type ThemeFont } from '../../core/album/theme.ts'
import { InputError, type Report, type Source } from '../problems.ts'
import { checkFields, type Fields } from './fields.ts'
import { AlbumFolder, type AlbumPath, foldName } from './folder.ts'
import { readJsonEntries } from './json.ts'

export interface CardSource extends Fields<CardFile> {
  slug: string
  /** The front itself, when that is a video and the card has no other master */
  master: AlbumPath
  front?: AlbumPath
  back?: AlbumPath
}

export interface AlbumSource extends Fields<AlbumFile> {
  /** Those of the theme's fonts that are files */
  fonts: Partial<Record<ThemeFont, AlbumPath>>
  back?: AlbumPath
  cards: CardSource[]
}

const ALBUM_FILE = 'content/album.json'
const CARDS_FOLDER = 'content/cards'
const SOUND_TYPES = ['wav', 'wave', 'aif', 'aiff', 'aifc', 'flac', 'm4a', 'alac', 'caf', 'mp3', 'aac', 'ogg', 'oga', 'opus']
const IMAGE_TYPES = ['png', 'jpg', 'jpeg', 'webp', 'avif', 'gif', 'tif', 'tiff', 'svg']
const VIDEO_TYPES = ['mp4', 'm4v', 'mov', 'webm']
const MEDIA = {
  audio: { folder: 'assets/audio', types: SOUND_TYPES },
  front: { folder: 'assets/fronts', types: [...IMAGE_TYPES, ...VIDEO_TYPES] },
  back: { folder: 'assets/backs', types: IMAGE_TYPES },
}

function readFields<Schema extends z.ZodObject>(
  folder: AlbumFolder, file: string, schema: Schema, report: Report,
): Promise<Fields<z.output<Schema>> | undefined> {
  return report.attempt({ file }, async () => {
    const entries = await readJsonEntries((await folder.open(file)).path, file, report)
    return entries && checkFields(schema, entries, file, report)
  })
}

export const isVideo = ({ file }: AlbumPath): boolean => VIDEO_TYPES.includes(parse(file).ext.slice(1).toLowerCase())

function findMedia(folder: AlbumFolder, card: CardFile, slug: string, key: keyof typeof MEDIA): Promise<AlbumPath | undefined> {
  const given = card[key]
  return given ? folder.open(given) : folder.find(MEDIA[key].folder, slug, MEDIA[key].types)
}

async function findMaster(folder: AlbumFolder, card: CardFile, slug: string, front?: AlbumPath): Promise<AlbumPath> {
  const master = await findMedia(folder, card, slug, 'audio')
  if (master) return master
  if (front && isVideo(front)) return front
  throw new InputError(`The card has no master. Save one as ${MEDIA.audio.folder}/${slug}.wav (or AIFF, FLAC, ALAC, MP3, AAC, Ogg), or give its path as "audio".`)
}

async function readCard(folder: AlbumFolder, file: string, report: Report): Promise<CardSource | undefined> {
  const fields = await readFields(folder, file, cardFileSchema, report)
  if (!fields) return undefined
  const slug = fields.values.slug ?? parse(file).name.normalize('NFC')
  const find = (key: keyof typeof MEDIA): Promise<AlbumPath | undefined> =>
    report.attempt(fields.sourceOf(key), () => findMedia(folder, fields.values, slug, key))
  const front = await find('front')
  const back = await find('back')
  const master = await report.attempt(fields.sourceOf('audio'), () => findMaster(folder, fields.values, slug, front))
  return master && { ...fields, slug, master, front, back }
}

async function readCards(folder: AlbumFolder, report: Report): Promise<CardSource[]> {
  const source: Source = { file: CARDS_FOLDER }
  const names = (await folder.list(CARDS_FOLDER)).filter(name => /\.json$/i.test(name))
  if (!names.length) report.error(source, 'The album has no cards. Save one here as a .json file: { "title": "…" }')
  if (names.length > LIMITS.cards) {
    report.error(source, `The album has ${names.length} cards, over the limit of ${LIMITS.cards}.`)
    return []
  }

  const cards = new Map<string, CardSource>()
  for (const name of names) {
    const card = await readCard(folder, `${CARDS_FOLDER}/${name}`, report)
    if (!card) continue
    const twin = cards.get(foldName(card.slug))
    if (twin) report.error(card.sourceOf('slug'), `The slug "${card.slug}" is also that of ${twin.sourceOf('slug').file}. Give each card its own.`)
    else cards.set(foldName(card.slug), card)
  }
  return [...cards.values()]
}

async function openFonts(folder: AlbumFolder, album: Fields<AlbumFile>, report: Report): Promise<AlbumSource['fonts']> {
  const fonts: AlbumSource['fonts'] = {}
  for (const key of THEME_FONTS) {
    const font = album.values.theme[key]
    if (font && FONT_FILE.test(font)) fonts[key] = await report.attempt(album.sourceOf('theme'), () => folder.open(font))
  }
  return fonts
}

/** Reads an album's JSON and finds its media. What cannot be read is reported and left out. */
export async function readAlbumLeniently(albumDir: string, report: Report): Promise<Partial<AlbumSource> & Pick<AlbumSource, 'cards'>> {
  const root = await realpath(albumDir).catch(() => report.error({ file: albumDir }, 'There is no such folder.'))
  if (!root) return { cards: [] }
  const folder = new AlbumFolder(root)
  const album = await readFields(folder, ALBUM_FILE, albumFileSchema, report)
  const backFile = album?.values.back
  const back = backFile ? await report.attempt(album.sourceOf('back'), () => folder.open(backFile)) : undefined
  return { ...album, back, fonts: album && await openFonts(folder, album, report), cards: await readCards(folder, report) }
}

/** Throws an AlbumError that lists every problem, unless the whole album could be read. */
export async function readAlbum(albumDir: string, report: Report): Promise<AlbumSource> {
  const source = await readAlbumLeniently(albumDir, report)
  report.throwIfFailed()
  return source as AlbumSource
}
