import { realpath, stat } from 'node:fs/promises'
import { compact, countBy, pick } from 'lodash-es'
import { tempoOf } from '../../../core/album/bars.ts'
import { type AlbumFile, albumFileSchema } from '../../../core/album/schema.ts'
import { FONT_FILE, THEME_FONTS, type ThemeFont } from '../../../core/album/theme.ts'
import type { AlbumTempo } from '../../../core/album/values.ts'
import { cardRoute, EMBED_ROUTE, GALLERY_ROUTE, orderRoute } from '../../../core/routes.ts'
import { readWhole } from '../change/whole-reading.ts'
import { pageName } from '../page-names.ts'
import { InputError, Report } from '../../system/problems.ts'
import { type Cards, type CardSource, readCards } from './cards.ts'
import { type Fields, type JsonFile, readJsonFile } from './keys/fields.ts'
import { AlbumFolder, type AlbumPath } from './folder.ts'
import type { Day } from './holds/held.ts'
import { isAlbumFileName } from './json-names.ts'
import { openMedia, warnOfAbsentFiles, warnOfUndrawnArt } from './media.ts'
import { isPublished, type OrderSource, readLists } from './orders.ts'
import { type Pages, readPages } from './pages/pages.ts'
import { openScript } from './script.ts'
import { ALBUM_FILE, CONTENT_FOLDER } from '../layout.ts'
import { fault } from '../../system/fault.ts'

export type { CardSource } from './cards.ts'
export { isSoundtrack, isVideo } from './media.ts'

export interface AlbumSource extends Fields<AlbumFile>, Cards, Pages {
  albumFile: JsonFile<AlbumFile>
  /** Those of the theme's fonts that are files */
  fonts: Partial<Record<ThemeFont, AlbumPath>>
  folder: AlbumFolder
  back?: AlbumPath
  orders: OrderSource[]
  /** Their slugs */
  openers?: string[]
  script?: AlbumPath
  tempo: AlbumTempo
}

export type LenientSource = Partial<AlbumSource> & Cards & Pages & Pick<AlbumSource, 'albumFile'>

async function findAlbumFile(folder: AlbumFolder): Promise<string> {
  const names = (await folder.list(CONTENT_FOLDER)).filter(isAlbumFileName)
  if (names.length > 1) {
    const message = `There are several album files: ${names.join(', ')}. Keep one.`
    throw new InputError(fault('ambiguous-file', {}, message))
  }
  return names[0] ? `${CONTENT_FOLDER}/${names[0]}` : ALBUM_FILE
}

async function openFonts(folder: AlbumFolder, album: Fields<AlbumFile>, report: Report): Promise<AlbumSource['fonts']> {
  const fonts: AlbumSource['fonts'] = {}
  for (const key of THEME_FONTS) {
    const font = album.values.theme[key]
    if (!font || !FONT_FILE.test(font)) continue
    fonts[key] = await report.attempt(album.sourceOf('theme', key), () => folder.open(font))
  }
  return fonts
}

function routesOf(cards: CardSource[], orders: OrderSource[]): string[] {
  const slugs = cards.flatMap(({ slug, formerSlugs }) => [slug, ...formerSlugs])
  const ofCards = slugs.map(slug => cardRoute({ page: pageName(slug) }))
  return ['/', GALLERY_ROUTE, EMBED_ROUTE, ...ofCards, ...orders.filter(isPublished).map(orderRoute)]
}

/** A fault in another key leaves the tempo known, so the cards can still be checked. */
async function readTempo(folder: AlbumFolder, file?: string): Promise<AlbumTempo> {
  const schema = albumFileSchema.pick({ bpm: true, beatsPerBar: true })
  const fields = file && (await readJsonFile(folder, file, schema, new Report())).fields
  return fields ? tempoOf(fields.values) : 'unknown'
}

/**
 * Reads an album's JSON and finds its media. What cannot be read is reported and left out.
 * @param unsaved By file, content that is read in the place of what is on the disk.
 * @param day Leaves out the cards and pages that are not out on this day.
 */
export async function readAlbumLeniently(
  albumDir: string, report: Report, unsaved?: ReadonlyMap<string, Buffer>, day?: Day,
): Promise<LenientSource> {
  const root = await realpath(albumDir).catch(() => undefined)
  if (!root || !(await stat(root)).isDirectory()) {
    report.error({ file: albumDir }, fault('missing-file', { path: albumDir }, 'There is no such folder.'))
    return { cards: [], cardFiles: [], held: [], pages: [], heldPages: [], albumFile: { file: ALBUM_FILE } }
  }
  return readWhole(root, report, own => readFolder(new AlbumFolder(root, unsaved), own, day))
}

async function readFolder(folder: AlbumFolder, report: Report, day?: Day): Promise<LenientSource> {
  const file = await report.attempt({ file: ALBUM_FILE }, () => findAlbumFile(folder))
  const albumFile: JsonFile<AlbumFile> = file
    ? await readJsonFile(folder, file, albumFileSchema, report)
    : { file: ALBUM_FILE }
  const album = albumFile.fields
  const backPath = album?.values.back
  const back = backPath
    ? await report.attempt(album.sourceOf('back'), () => openMedia(folder, backPath, 'back'))
    : undefined
  const fonts = album && await openFonts(folder, album, report)
  const tempo = album ? tempoOf(album.values) : await readTempo(folder, file)
  const errorsBefore = report.errorCount
  const deck = await readCards(folder, { ...pick(album?.values, 'caption', 'releaseDate'), tempo, day }, report)
  const { cards } = deck
  await warnOfAbsentFiles(folder, report)
  await warnOfUndrawnArt([back, ...cards.flatMap(card => [card.front, card.back])], report)
  // A card that could not be read would be called unknown.
  const knowsAllCards = album && report.errorCount === errorsBefore
  const { orders, openers } = knowsAllCards ? readLists(album, deck, report) : { orders: [], openers: [] }
  const { pages, heldPages } = await readPages(folder, () => routesOf(cards, orders), report, day)
  const script = album && await openScript(folder, album, report)
  return { ...album, ...deck, folder, back, fonts, orders, openers, pages, heldPages, script, tempo, albumFile }
}

/** Throws an AlbumError that lists every problem, unless the whole album could be read. */
export async function readAlbum(albumDir: string, report: Report, { day }: { day?: Day } = {}): Promise<AlbumSource> {
  const source = await readAlbumLeniently(albumDir, report, undefined, day)
  report.throwIfFailed()
  return source as AlbumSource
}

/** How many of the album's cards, and its own back, use each path */
export function countUses({ back, cards }: LenientSource): (path: string) => number {
  const files = cards.flatMap(card => [card.master, card.front, card.back, card.lyrics])
  const uses = countBy(compact([back, ...files]), 'path')
  return path => uses[path] ?? 0
}
