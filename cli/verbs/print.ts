import { copyFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { memoize, pick, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import { sectionsOf } from '../../core/album/sections.ts'
import { addressOf, cardRoute, spelledLike } from '../../core/routes.ts'
import { counted } from '../../press/check/words.ts'
import { draftFolderIn } from '../../press/disk/drafts.ts'
import { writingTo } from '../../press/disk/folders.ts'
import { pageName } from '../../press/page.ts'
import { Pool, PROCESSES } from '../../press/pool.ts'
import { titleFontOf } from '../../press/print/font.ts'
import { writeSheets } from '../../press/print/sheets.ts'
import type { Side } from '../../press/print/side.ts'
import { CARD_SIZES, DPI, type SizeName } from '../../core/album/paper.ts'
import type { PrintJobs } from '../../press/print/worker.ts'
import { describeProblem, Report } from '../../press/problems.ts'
import { isVideo, readAlbum } from '../../press/read/album.ts'
import type { AlbumPath } from '../../press/read/folder.ts'
import { paletteOf } from '../../press/theme/palette.ts'
import { writeOutputs } from '../outputs.ts'
import { withProgress } from '../progress.ts'
import { PACKAGE_DIR } from '../site/project.ts'

export interface PrintOptions {
  out: string
  size: SizeName
  qr?: boolean
}

const BUILT_IN_BACK = { file: 'the built-in back', path: join(PACKAGE_DIR, 'assets/styles/back.svg') } as AlbumPath

/** A name that starts with a dot would be hidden. */
const fileNameOf = (slug: string): string => `${slug.startsWith('.') ? pageName(slug) : slug}.png`

export async function print(albumDir: string, { out, size: sizeName, qr }: PrintOptions): Promise<void> {
  const report = new Report()
  const source = await readAlbum(albumDir, report)
  const { title, url, lang = 'en', theme } = source.values
  const palette = paletteOf(theme, key => source.sourceOf('theme', key), report)
  if (qr && !url) report.error(source.sourceOf('url'), '--qr needs the site\'s address. Add "url": "https://…" here.')
  using scratch = draftFolderIn()
  const font = await report.attempt({ file: source.fonts.displayFont?.file ?? '' }, () =>
    writingTo(dirname(scratch.path), () => titleFontOf(source, scratch.path)))
  report.throwIfFailed()

  const target = resolve(out)
  const size = CARD_SIZES[sizeName]
  const cards = sectionsOf(source.cards.map(card => ({ ...pick(card.values, 'title', 'group', 'number'), ...card })), lang).flatMap(section => section.cards)
  const paths = cards.flatMap(({ slug }) => ['faces', 'backs'].map(folder => join(target, folder, fileNameOf(slug))))
  // On a Mac, the text renderer would otherwise pass over the font that it is given.
  process.env.PANGOCAIRO_BACKEND = 'fontconfig'
  const pool = new Pool<PrintJobs>(new URL('../../press/print/worker.ts', import.meta.url))

  async function draw(path: string, art: AlbumPath | undefined, where: string, details?: Partial<Side>): Promise<string> {
    const file = art?.file ?? where
    const shortfall = await report.attempt({ file }, () => pool.run('drawSide', path, { size, palette, ...details, art: art && { path: art.path, isVideo: isVideo(art) } }))
    const { has, needs } = shortfall ?? {}
    if (has && needs) report.warn({ file }, `At ${has.width} × ${has.height} pixels, this is too small to print sharply. A ${sizeName} card at ${DPI} dpi needs ${needs.width} × ${needs.height}.`)
    return path
  }
  const drawBack = memoize((art: AlbumPath, path: string) => draw(path, art, art.file), art => art.path)

  await writeOutputs(albumDir, `print ${target}`, [...paths, join(target, 'deck.pdf')], async (drafts) => {
    // The workers stop before their drafts are removed.
    await using _workers = pool
    let done = 0
    const sides = await withProgress('Drawing cards', (onProgress) => {
      onProgress(done, cards.length)
      return pLimit(PROCESSES + 1).map(cards, async ({ slug, values, front, face: fitting, back: ownBack, sourceOf }, index) => {
        const route = cardRoute({ page: pageName(slug) })
        const address = qr ? addressOf(url!, spelledLike(url!, route)) : undefined
        const details = { ...fitting, face: { slug, title: values.title, font: font!, address } }
        const face = await draw(drafts[2 * index]!, front, sourceOf('title').file, details)
        const back = await drawBack(ownBack ?? source.back ?? BUILT_IN_BACK, drafts[2 * index + 1]!)
        onProgress(++done, cards.length)
        return { face, back }
      })
    })
    report.throwIfFailed()
    for (const [index, { back }] of sides.entries()) if (back !== drafts[2 * index + 1]) await copyFile(back, drafts[2 * index + 1]!)
    await writeSheets(drafts.at(-1)!, sides, size, title)
  })
  for (const problem of sortBy(report.problems, 'file')) console.warn(describeProblem(problem))
  console.log(`"${title}", ${counted(cards.length, `${sizeName} card`)} of ${size.width} × ${size.height} pixels with bleed, is in ${target}`)
  console.log('Print deck.pdf at actual size, on both sides, turned on the long edge.')
}
