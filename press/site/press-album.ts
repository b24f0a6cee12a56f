import { join } from 'node:path'
import { compact, isEmpty, omit, pickBy, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import { type Album, ALBUM_VERSION, type Card } from '../../core/album/pressed.ts'
import { ENGLISH } from '../../text/catalogue/index.ts'
import type { Wording } from '../../text/wording.ts'
import { Cache } from '../system/cache.ts'
import { pressCard } from './pressing/press-card.ts'
import { type PressedPage, pressPage, pressScript } from './pressing/extras.ts'
import { Media, MEDIA_FOLDER } from './pressing/published-files.ts'
import { pressDeckBack } from './pressing/picture.ts'
import { fault } from '../system/fault.ts'
import { hashValue } from '../system/hash.ts'
import { PROCESSES } from '../system/pool.ts'
import { type Problem, Report } from '../system/problems.ts'
import { type AlbumSource, type CardSource, type LenientSource, readAlbumLeniently } from '../album/read/source.ts'
import { CACHE_FOLDER, CARDS_FOLDER } from '../album/layout.ts'
import { type Day, holdOn, today } from '../album/read/holds/held.ts'
import { isPublished } from '../album/read/orders.ts'
import { type Palette, paletteOf } from '../album/palette.ts'
import { pressAlbumImages, pressOrderPreview } from './pressing/theme/previews.ts'
import { pressStyle } from './pressing/theme/style.ts'
import { pressStyleSheet } from './pressing/theme/style-sheet.ts'
import { counterOf, type OnCount, type Task } from '../system/task.ts'
import type { Tools } from './pressing/tools.ts'
import { wordingOf } from '../album/labels.ts'
import { openWorkDir } from '../album/work-dir.ts'
import { JobRunner } from '../media/job-runner.ts'

/** What Nuxt Content carries into the page */
export interface Content {
  album: Album
  /** Where the site publishes it */
  albumFile: string
  pages: PressedPage[]
}

export interface Pressing extends Content, Pick<AlbumSource, 'held' | 'heldPages'> {
  wording: Wording
  media: Media
  warnings: Problem[]
}

/** All that an album's JSON says */
export interface AlbumReading {
  source: LenientSource
  palette: Palette
  wording: Wording
}

interface PressOptions {
  onProgress?: OnCount
  /** In the place of `pressCard` */
  pressOne?: typeof pressCard
}

/** Fails as `Promise.all` does, but only once no step is still at work on a temporary file. */
function allToTheEnd<Steps extends readonly unknown[] | []>(steps: Steps): ReturnType<typeof Promise.all<Steps>> {
  return Promise.all(steps).finally(() => Promise.allSettled(steps))
}

async function pressCards(
  tools: Tools, sources: CardSource[], palette: Palette, { onProgress, pressOne = pressCard }: PressOptions,
): Promise<(Card | undefined)[]> {
  // One card more than there are cores, so that none idles while a file is hashed.
  const limit = pLimit({ concurrency: PROCESSES + 1, rejectOnClear: true })
  let done = 0
  onProgress?.(done, sources.length)
  return allToTheEnd(sources.map(source => limit(async () => {
    try {
      const card = await pressOne(tools, source, palette)
      onProgress?.(++done, sources.length)
      return card
    }
    catch (error) {
      // In a later turn, so that this is the failure that is told.
      setImmediate(limit.clearQueue)
      throw error
    }
  })))
}

/** See `readAlbumLeniently`. */
export async function readForPressing(
  albumDir: string, report: Report, unsaved?: ReadonlyMap<string, Buffer>, day?: Day,
): Promise<AlbumReading> {
  const source = await readAlbumLeniently(albumDir, report, unsaved, day)
  const { fields } = source.albumFile
  const palette = paletteOf(fields?.values.theme ?? {}, key => fields!.sourceOf('theme', key), report)
  return { source, palette, wording: fields ? wordingOf(fields, report) : ENGLISH }
}

/** Adds what the album's own file says of a card. Only the live preview presses one that is not out. */
function inAlbum(card: Card, { values }: CardSource, album: AlbumSource, isLive: boolean): Card {
  const heldUntil = isLive && holdOn(today(), values, album.values)
  const marks = pickBy({ heldUntil, isOpener: album.openers?.includes(card.slug) })
  return isEmpty(marks) ? card : { ...card, ...marks }
}

/** What cannot be pressed is reported and left out. */
export async function pressSource(
  tools: Tools, source: AlbumSource, { palette, wording }: Omit<AlbumReading, 'source'>, options: PressOptions,
): Promise<Pick<Pressing, 'album' | 'pages'>> {
  const { jobs, cache, media } = tools
  const [probe, style, css, back, pressed] = await allToTheEnd([
    jobs.press(cache, 'probe'),
    pressStyle(tools, source, palette),
    pressStyleSheet(tools, source),
    pressDeckBack(tools, source.back, source.values.backFocus),
    pressCards(tools, source.cards, palette, options),
  ])
  const cards = compact(pressed.map((card, index) => card && inAlbum(card, source.cards[index]!, source, tools.isLive)))
  const images = await pressAlbumImages(tools, { ...source, back: back && source.back }, cards, palette)
  const pages = await Promise.all(source.pages.map(page => pressPage(tools, page)))
  const orders = await Promise.all(source.orders.filter(isPublished).map(async (order) => {
    const slugs = order.cards.map(({ slug }) => slug)
    const preview = await pressOrderPreview(tools, order.slug, slugs, cards, palette)
    return { ...omit(order, 'unlisted'), cards: slugs, preview }
  }))
  // As it was understood: no tag, if there is no such translation.
  const uiLang = wording.locale === 'en' ? undefined : new Intl.Locale(wording.locale).baseName
  const lang = source.values.lang ?? uiLang ?? 'en'
  const published = omit(source.values, 'theme', 'labels', 'caption', 'backFit', 'backFocus', 'openers', 'releaseDate')
  const details = { version: ALBUM_VERSION, ...published, uiLang, lang }
  const extras = {
    pages: pages.length ? pages.map(page => omit(page, 'nodes')) : undefined,
    script: await pressScript(tools, source.script),
  }
  const sounds = { probe: media.addSound('probe', probe, probe.result), cards }
  return { album: { ...details, ...images, ...extras, orders, style, css, back, ...sounds }, pages }
}

/**
 * Turns an album folder into web files and their description. Throws an AlbumError that lists every problem.
 * @param day The cards that are not out by then are never pressed, so nothing can be made from them.
 */
export async function pressAlbum(albumDir: string, task: Task = {}, day: Day = today()): Promise<Pressing> {
  const report = new Report()
  const reading = await readForPressing(albumDir, report, undefined, day)
  const { cards, held, heldPages } = reading.source
  if (held.length && !cards.length && !report.errorCount) {
    const message = `No card is out on ${day}: each is a "draft", or waits for its own "releaseDate" or the album's. `
      + 'A site needs one. To see a later day, build with --date.'
    report.error({ file: CARDS_FOLDER }, fault('no-card-out', { day }, message))
  }
  report.throwIfFailed()

  await using jobs = new JobRunner(task)
  await openWorkDir(albumDir)
  const cache = new Cache(join(albumDir, CACHE_FOLDER))
  const media = new Media()
  const tools = { jobs, cache, media, report, isLive: false }
  const onProgress = counterOf(task, 'pressing')
  const { album, pages } = await pressSource(tools, reading.source as AlbumSource, reading, { onProgress })
  report.throwIfFailed()
  // Otherwise `dev` would press the cards that are held back anew after each build.
  if (!held.length) await cache.prune()
  const albumFile = `${MEDIA_FOLDER}/album.${hashValue(album).slice(0, 10)}.json`
  const warnings = sortBy(report.problems, 'file')
  return { album, albumFile, pages, wording: reading.wording, media, held, heldPages, warnings }
}
