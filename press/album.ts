import { join } from 'node:path'
import { compact, omit, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import type { Focus } from '../core/album/face.ts'
import type { Album, Card } from '../core/album/pressed.ts'
import { ENGLISH } from '../text/catalogue/index.ts'
import type { Wording } from '../text/wording.ts'
import { Cache } from './cache.ts'
import { pressCard } from './card.ts'
import { Media } from './media.ts'
import { pressDeckBack } from './picture.ts'
import { PROCESSES } from './pool.ts'
import { type Problem, Report } from './problems.ts'
import { type AlbumSource, type CardSource, type LenientSource, readAlbumLeniently } from './read/album.ts'
import { type Palette, paletteOf } from './theme/palette.ts'
import { pressAlbumImages, pressOrderPreview } from './theme/previews.ts'
import { pressStyle } from './theme/style.ts'
import { pressStyleSheet } from './theme/style-sheet.ts'
import type { Tools } from './tools.ts'
import { wordingOf } from './wording.ts'
import { openWorkDir } from './work-dir.ts'
import { JobRunner } from './job-runner.ts'

export interface Pressing {
  album: Album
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

export type OnProgress = (done: number, total: number) => void

interface PressOptions {
  onProgress?: OnProgress
  /** In the place of `pressCard` */
  pressOne?: typeof pressCard
}

async function pressCards(
  tools: Tools, sources: CardSource[], palette: Palette, { onProgress, pressOne = pressCard }: PressOptions,
): Promise<(Card | undefined)[]> {
  // One card more than there are cores, so that none idles while a file is hashed.
  const limit = pLimit(PROCESSES + 1)
  let done = 0
  onProgress?.(done, sources.length)
  return limit.map(sources, async (source) => {
    const card = await pressOne(tools, source, palette)
    onProgress?.(++done, sources.length)
    return card
  })
}

/** @param drafts By file, content that is read in the place of what is on the disk. */
export async function readForPressing(
  albumDir: string, report: Report, drafts?: ReadonlyMap<string, Buffer>,
): Promise<AlbumReading> {
  const source = await readAlbumLeniently(albumDir, report, drafts)
  const { fields } = source.albumFile
  const palette = paletteOf(fields?.values.theme ?? {}, key => fields!.sourceOf('theme', key), report)
  return { source, palette, wording: fields ? wordingOf(fields, report) : ENGLISH }
}

/** What cannot be pressed is reported and left out. */
export async function pressSource(
  tools: Tools, source: AlbumSource, { palette, wording }: Omit<AlbumReading, 'source'>, options: PressOptions,
): Promise<Album> {
  const { jobs, cache, media } = tools
  const [probe, style, css, back, pressed] = await Promise.all([
    jobs.press(cache, 'probe'),
    pressStyle(tools, source, palette),
    pressStyleSheet(tools, source),
    pressDeckBack(tools, source.back, source.values.backFocus as Focus | undefined),
    pressCards(tools, source.cards, palette, options),
  ])
  const cards = compact(pressed)
  const images = await pressAlbumImages(tools, cards, back, palette)
  const orders = await Promise.all(source.orders.map(async (order) => {
    const slugs = order.cards.map(({ slug }) => slug)
    return { ...order, cards: slugs, preview: await pressOrderPreview(tools, order.slug, slugs, cards, palette) }
  }))
  // As it was understood: no tag, if there is no such translation.
  const uiLang = wording.locale === 'en' ? undefined : new Intl.Locale(wording.locale).baseName
  const lang = source.values.lang ?? uiLang ?? 'en'
  const details = { ...omit(source.values, 'theme', 'labels', 'caption'), uiLang, lang }
  return { ...details, ...images, orders, style, css, back, probe: media.addSound('probe', probe, probe.result), cards }
}

/** Turns an album folder into web files and their description. Throws an AlbumError that lists every problem. */
export async function pressAlbum(albumDir: string, onProgress?: OnProgress): Promise<Pressing> {
  const report = new Report()
  const reading = await readForPressing(albumDir, report)
  report.throwIfFailed()

  await using jobs = new JobRunner()
  const cache = new Cache(join(await openWorkDir(albumDir), 'cache'))
  const media = new Media()
  const tools = { jobs, cache, media, report, isLive: false }
  const album = await pressSource(tools, reading.source as AlbumSource, reading, { onProgress })
  report.throwIfFailed()
  await cache.prune()
  return { album, wording: reading.wording, media, warnings: sortBy(report.problems, 'file') }
}
