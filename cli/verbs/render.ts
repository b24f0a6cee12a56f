import { copyFile, link, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { safeForFileName } from '../../core/file-name.ts'
import { decodeOrder } from '../../core/order/code.ts'
import { codeIn } from '../../core/order/link.ts'
import { formatTime } from '../../core/time.ts'
import { warnOfRepeatedCodes } from '../../press/check/codes.ts'
import { counted } from '../../press/system/words.ts'
import { describeProblem, Report } from '../../press/system/problems.ts'
import { type AlbumSource, type CardSource, readAlbum } from '../../press/album/read/source.ts'
import { looseName } from '../../press/album/read/folder.ts'
import { nearest } from '../../press/album/read/orders.ts'
import { coversOf } from '../../press/render/cover.ts'
import { cueSheet, MOST_CUE_TRACKS, nameForCueSheet } from '../../press/render/cue.ts'
import { planRendering, type Rendering } from '../../press/render/plan.ts'
import { SAMPLE_BYTES } from '../../press/media/sound/samples.ts'
import { albumTags, trackTags } from '../../press/render/tags.ts'
import { TRACK_SHEET, trackSheet } from '../../press/render/track-sheet.ts'
import { type Part, writeRendering } from '../../press/render/write.ts'
import { writeOutputs } from '../../press/album/outputs.ts'
import { withProgress } from '../progress.ts'
import { readRenderOptions, type RenderOptions } from '../../press/render/options.ts'
import { UsageError } from '../../press/system/usage-error.ts'

interface Job {
  albumDir: string
  source: AlbumSource
  title: string
  rendering: Rendering
  target: string
  isTagged: boolean
  report: Report
}

const PROGRESS = 'Rendering cards'
/** With its number and its extension, a track's name stays within the 255 bytes that a disk allows. */
const LONGEST_NAME = 55

function findOrder({ orders, cards: deck }: AlbumSource, asked: string): { title?: string, cards: CardSource[] } {
  const code = codeIn(asked.slice(asked.indexOf('#')).trim())
  if (code !== undefined) {
    const cards = decodeOrder(code, deck)
    if (!cards) throw new UsageError('That link is damaged, or is to another album. Copy it again from Share, and put it in quotes.')
    return { cards }
  }
  const name = looseName(/\/orders\/([^/?#]+)/.exec(asked)?.[1] ?? asked)
  const named = orders.find(({ slug, page }) => looseName(slug) === name || page === name)
  if (named) return named
  const meant = nearest(asked, orders, ({ slug, title }) => [slug, title])
  const advice = meant ? `Did you mean "${meant.slug}"?` : 'Add one to "orders" in content/album.json, or give a link from Share.'
  throw new UsageError(`The album has no order "${asked}". ${advice}`)
}

function trackName(title: string, number: number, count: number): string {
  const safe = [...safeForFileName(title).trim()].slice(0, LONGEST_NAME).join('')
  return `${String(number).padStart(Math.max(2, String(count).length), '0')} ${safe}`.trim()
}

function describe({ format: { rate, channels, encoding }, tracks, length }: Rendering): string {
  const bits = `${8 * SAMPLE_BYTES[encoding]}-bit${encoding === 'float32' ? ' float' : ''}`
  return `${counted(tracks.length, 'card')}, ${formatTime(length / rate)}, at ${rate / 1000} kHz in ${bits} ${channels > 1 ? 'stereo' : 'mono'}`
}

/** @returns The paths to tell the user of */
async function writeTracks({ albumDir, source, rendering, target, isTagged, report }: Job): Promise<string[]> {
  const { tracks, type, format } = rendering
  const coverOf = coversOf(source, report)
  const { openMeter } = await import('../../press/render/meter.ts')
  const rows = tracks.map(({ source: card, start, end }, index) => ({
    card,
    end,
    file: `${trackName(card.values.title, index + 1, tracks.length)}.${type}`,
    tags: trackTags(source.values, card.values, [index + 1, tracks.length]),
    length: (end - start) / format.rate,
  }))
  const paths = [...rows.map(({ file }) => file), TRACK_SHEET].map(name => join(target, name))
  await writeOutputs(albumDir, `render ${target}`, paths, async (drafts) => {
    const parts = rows.map(({ card, end, tags }, index): Part => ({
      path: drafts[index]!,
      end,
      loadTags: async () => isTagged ? { ...tags, cover: await coverOf(card) } : undefined,
      openMeter,
    }))
    const levels = await withProgress(PROGRESS, onProgress => writeRendering(rendering, parts, report, onProgress))
    await writeFile(drafts.at(-1)!, trackSheet(rows.map((row, index) => ({ ...row, ...levels[index] }))))
  })
  return [target]
}

/** @returns The paths to tell the user of */
async function writeOneFile({ albumDir, source, title, rendering, target, isTagged, report }: Job): Promise<string[]> {
  const tags = albumTags(source.values, title)
  const cuePath = target.replace(/\w+$/, 'cue')
  const cueName = nameForCueSheet(basename(target))
  const alias = cueName === basename(target) ? [] : [join(dirname(target), cueName)]
  if (alias.length) {
    report.warn({ file: cuePath }, `A cue sheet cannot name a file with a quote or a line break in it. `
    + `It names ${cueName}, which is the same file under a second name.`)
  }
  if (rendering.tracks.length > MOST_CUE_TRACKS) {
    report.warn({ file: cuePath }, `Some programs read only ${MOST_CUE_TRACKS} tracks of a cue sheet.`)
  }
  await writeOutputs(albumDir, `render ${target}`, [target, ...alias, cuePath], async (drafts) => {
    const part: Part = { path: drafts[0]!, end: rendering.length, loadTags: async () => isTagged ? tags : undefined }
    await withProgress(PROGRESS, onProgress => writeRendering(rendering, [part], report, onProgress))
    if (alias.length) await link(drafts[0]!, drafts[1]!).catch(() => copyFile(drafts[0]!, drafts[1]!))
    await writeFile(drafts.at(-1)!, cueSheet(rendering, tags, cueName))
  })
  return [target, cuePath]
}

export async function render(albumDir: string, options: RenderOptions): Promise<void> {
  const wanted = readRenderOptions(options)
  const report = new Report()
  const source = await readAlbum(albumDir, report)
  warnOfRepeatedCodes(source.cards, report)
  const { title = source.values.title, cards } = findOrder(source, options.order)
  const rendering = await planRendering(cards, wanted, report)
  const target = resolve(options.out)
  const job = { albumDir, source, title, rendering, target, isTagged: options.tags !== false, report }
  const written = await (wanted.split ? writeTracks(job) : writeOneFile(job))
  for (const problem of report.problems) console.warn(describeProblem(problem))
  console.log(`"${title}", ${describe(rendering)}, is in ${written.join(' and ')}`)
}
