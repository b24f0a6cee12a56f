import { join } from 'node:path'
import { omit, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import type { Album, Card } from '../core/album/pressed.ts'
import type { Wording } from '../text/wording.ts'
import { Cache } from './cache.ts'
import { pressCard } from './card.ts'
import { Media } from './media.ts'
import { pressDeckBack } from './picture.ts'
import { PROCESSES } from './pool.ts'
import { type Problem, Report } from './problems.ts'
import { type CardSource, readAlbum } from './read/album.ts'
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

export type OnProgress = (done: number, total: number) => void

async function pressCards(tools: Tools, sources: CardSource[], palette: Palette, onProgress?: OnProgress): Promise<(Card | undefined)[]> {
  // One card more than there are cores, so that none idles while a file is hashed.
  const limit = pLimit(PROCESSES + 1)
  let done = 0
  onProgress?.(done, sources.length)
  return limit.map(sources, async (source) => {
    const card = await pressCard(tools, source, palette)
    onProgress?.(++done, sources.length)
    return card
  })
}

/** Turns an album folder into web files and their description. Throws an AlbumError that lists every problem. */
export async function pressAlbumIn(
  jobs: JobRunner, albumDir: string, { isLive = false, onProgress }: { isLive?: boolean, onProgress?: OnProgress },
): Promise<Pressing> {
  const report = new Report()
  const source = await readAlbum(albumDir, report)
  const palette = paletteOf(source.values.theme, key => source.sourceOf('theme', key), report)
  const wording = wordingOf(source, report)
  report.throwIfFailed()

  const cache = new Cache(join(await openWorkDir(albumDir), 'cache'))
  const media = new Media()
  const tools = { jobs, cache, media, report, isLive }
  const [probe, style, css, back, pressed] = await Promise.all([
    jobs.press(cache, 'probe'),
    pressStyle(tools, source, palette),
    pressStyleSheet(tools, source),
    pressDeckBack(tools, source.back),
    pressCards(tools, source.cards, palette, onProgress),
  ])
  report.throwIfFailed()

  const cards = pressed as Card[]
  const images = await pressAlbumImages(tools, cards, back, palette)
  const orders = await Promise.all(source.orders.map(async (order) => {
    const slugs = order.cards.map(({ slug }) => slug)
    return { ...order, cards: slugs, preview: await pressOrderPreview(tools, order.slug, slugs, cards, palette) }
  }))
  // While an editor works, a master that is put back should not be pressed again.
  if (!isLive) await cache.prune()
  // As it was understood: no tag, if there is no such translation.
  const uiLang = wording.locale === 'en' ? undefined : new Intl.Locale(wording.locale).baseName
  const details = { ...omit(source.values, 'theme', 'labels'), uiLang, lang: source.values.lang ?? uiLang ?? 'en' }
  const album = { ...details, ...images, orders, style, css, back, probe: media.addSound('probe', probe, probe.result), cards }
  return { album, wording, media, warnings: sortBy(report.problems, 'file') }
}

/** One pressing, with processes of its own. */
export async function pressAlbum(albumDir: string, onProgress?: OnProgress): Promise<Pressing> {
  await using jobs = new JobRunner()
  return await pressAlbumIn(jobs, albumDir, { onProgress })
}
