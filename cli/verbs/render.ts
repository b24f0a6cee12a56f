import { copyFile, link, writeFile } from 'node:fs/promises'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { safeForFileName } from '../../core/file-name.ts'
import { decodeOrder } from '../../core/order/code.ts'
import { codeIn } from '../../core/order/link.ts'
import { formatTime } from '../../core/time.ts'
import { counted } from '../../press/check/words.ts'
import { describeProblem, Report } from '../../press/problems.ts'
import { type AlbumSource, type CardSource, readAlbum } from '../../press/read/album.ts'
import { looseName } from '../../press/read/folder.ts'
import { nearest } from '../../press/read/orders.ts'
import { cueSheet, MOST_CUE_TRACKS, nameForCueSheet } from '../../press/render/cue.ts'
import { planRendering, type Rendering } from '../../press/render/mix.ts'
import { ENCODINGS, SAMPLE_BYTES } from '../../press/render/samples.ts'
import { type Part, writeRendering } from '../../press/render/write.ts'
import { writeOutputs } from '../outputs.ts'
import { withProgress } from '../progress.ts'
import { UsageError } from '../usage-error.ts'

export interface RenderOptions {
  order: string
  out: string
  split?: boolean
}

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

function warnOfChanges({ format, tracks }: Rendering, report: Report): void {
  for (const { survey, source: { master: { file } } } of tracks.map(({ card }) => card)) {
    if (survey.rate !== format.rate) report.warn({ file }, `This master is resampled from ${survey.rate} to ${format.rate} Hz, the highest rate in the order.`)
    if (ENCODINGS.indexOf(survey.encoding) > ENCODINGS.indexOf(format.encoding)) report.warn({ file }, 'This master is rounded to 24 bits. Render to .wav to keep all 32.')
  }
}

export async function render(albumDir: string, { order: asked, out, split }: RenderOptions): Promise<void> {
  const extension = extname(out).slice(1).toLowerCase()
  const isSoundFile = extension === 'wav' || extension === 'flac'
  if (!split && !isSoundFile) throw new UsageError(`--out must end in .wav or .flac, not "${out}". With --split, it is a folder.`)
  if (split && isSoundFile) throw new UsageError(`With --split, --out is a folder, not a file such as "${out}".`)

  const report = new Report()
  const source = await readAlbum(albumDir, report)
  const order = findOrder(source, asked)
  const rendering = await planRendering(order.cards, !split && extension === 'flac' ? 'int24' : 'float32', report)
  const { format, tracks } = rendering
  // Tracks are FLAC, whose tags every distributor reads, unless that cannot hold the masters.
  const type = isSoundFile ? extension : SAMPLE_BYTES[format.encoding] > 3 ? 'wav' : 'flac'
  const { title: album, artist } = source.values
  const tags = { title: order.title ?? album, album, artist }
  const target = resolve(out)
  const parts: Part[] = split
    ? tracks.map(({ card: { source: { values: { title } } }, start }, index) => ({
        path: join(target, `${trackName(title, index + 1, tracks.length)}.${type}`),
        start: index && start,
        tags: { ...tags, title, track: [index + 1, tracks.length] },
      }))
    : [{ path: target, start: 0, tags }]
  const cuePath = split ? [] : [target.replace(/\w+$/, 'cue')]
  const cueName = nameForCueSheet(basename(target))
  const alias = split || cueName === basename(target) ? [] : [join(dirname(target), cueName)]
  if (alias.length) {
    report.warn({ file: cuePath[0]! }, `A cue sheet cannot name a file with a quote or a line break in it. `
    + `It names ${cueName}, which is the same file under a second name.`)
  }
  warnOfChanges(rendering, report)
  if (!split && tracks.length > MOST_CUE_TRACKS) report.warn({ file: cuePath[0]! }, `Some programs read only ${MOST_CUE_TRACKS} tracks of a cue sheet.`)

  const paths = [...parts.map(({ path }) => path), ...alias, ...cuePath]
  await writeOutputs(albumDir, `render ${target}`, paths, async (drafts) => {
    const drafted = parts.map((part, index) => ({ ...part, path: drafts[index]! }))
    await withProgress('Rendering cards', onProgress => writeRendering(rendering, drafted, type, report, onProgress))
    if (alias.length) await link(drafts[0]!, drafts[1]!).catch(() => copyFile(drafts[0]!, drafts[1]!))
    if (!split) await writeFile(drafts.at(-1)!, cueSheet(rendering, tags, cueName))
  })
  for (const problem of report.problems) console.warn(describeProblem(problem))
  console.log(`"${tags.title}", ${describe(rendering)}, is in ${[target, ...cuePath].join(' and ')}`)
}
