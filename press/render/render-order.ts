// The verb `render`.
import { copyFile, link, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { safeForFileName } from '../../core/file-name.ts'
import type { Seconds } from '../../core/units.ts'
import { writeOutputs } from '../album/outputs.ts'
import { type AlbumSource, readAlbum } from '../album/read/source.ts'
import { warnOfRepeatedCodes } from '../check/repeats.ts'
import type { Format } from '../media/sound/samples.ts'
import { fault } from '../system/fault.ts'
import { type Problem, Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import { coversOf } from './cover.ts'
import { cueSheet, MOST_CUE_TRACKS, nameForCueSheet } from './cue.ts'
import { findOrder } from './find-order.ts'
import { type RenderOptions, settleOptions } from './options.ts'
import { planRendering, type Rendering } from './plan.ts'
import { albumTags, trackTags } from './tags.ts'
import { TRACK_SHEET, trackSheet } from './track-sheet.ts'
import { type Part, writeRendering } from './write.ts'

export interface Rendered {
  title: string
  cards: number
  length: Seconds
  format: Format
  /** The file and its cue sheet, or the folder of tracks */
  paths: string[]
  warnings: Problem[]
}

interface Job {
  albumDir: string
  album: AlbumSource
  title: string
  rendering: Rendering
  target: string
  isTagged: boolean
  report: Report
  task: Task
}

/** With its number and its extension, a track's name stays within the 255 bytes that a disk allows. */
const LONGEST_NAME = 55

function trackName(title: string, number: number, count: number): string {
  const digits = Math.max(2, String(count).length)
  const letters = [...safeForFileName(title).trim()].slice(0, LONGEST_NAME)
  return `${String(number).padStart(digits, '0')} ${letters.join('')}`.trim()
}

async function writeTracks({ albumDir, album, rendering, target, isTagged, report, task }: Job): Promise<string[]> {
  const { tracks, type, format } = rendering
  const coverOf = coversOf(album, report)
  const rows = tracks.map(({ source: card, start, end }, index) => ({
    card,
    end,
    file: `${trackName(card.values.title, index + 1, tracks.length)}.${type}`,
    tags: trackTags(album.values, card.values, [index + 1, tracks.length]),
    length: (end - start) / format.rate,
  }))
  const paths = [...rows.map(({ file }) => file), TRACK_SHEET].map(name => join(target, name))
  await writeOutputs(albumDir, `render ${target}`, paths, async (temporaries) => {
    const parts = rows.map(({ card, end, tags }, index): Part => ({
      path: temporaries[index]!,
      end,
      loadTags: async () => isTagged ? { ...tags, cover: await coverOf(card) } : undefined,
      isMeasured: true,
    }))
    const levels = await writeRendering(rendering, parts, report, task)
    await writeFile(temporaries.at(-1)!, trackSheet(rows.map((row, index) => ({ ...row, ...levels[index] }))))
  }, task)
  return [target]
}

async function writeOneFile(job: Job): Promise<string[]> {
  const { albumDir, album, title, rendering, target, isTagged, report, task } = job
  const tags = albumTags(album.values, title)
  const cuePath = target.replace(/\w+$/, 'cue')
  const name = nameForCueSheet(basename(target))
  const hasSecondName = name !== basename(target)
  if (hasSecondName) {
    const message = 'A cue sheet cannot name a file with a quote or a line break in it. '
      + `It names ${name}, which is the same file under a second name.`
    report.warn({ file: cuePath }, fault('second-name', { name }, message))
  }
  if (rendering.tracks.length > MOST_CUE_TRACKS) {
    const message = `Some programs read only ${MOST_CUE_TRACKS} tracks of a cue sheet.`
    report.warn({ file: cuePath }, fault('too-large', { limit: MOST_CUE_TRACKS }, message))
  }
  const paths = hasSecondName ? [target, join(dirname(target), name), cuePath] : [target, cuePath]
  await writeOutputs(albumDir, `render ${target}`, paths, async (temporaries) => {
    const path = temporaries[0]!
    const part: Part = { path, end: rendering.length, loadTags: async () => isTagged ? tags : undefined }
    await writeRendering(rendering, [part], report, task)
    if (hasSecondName) await link(part.path, temporaries[1]!).catch(() => copyFile(part.path, temporaries[1]!))
    await writeFile(temporaries.at(-1)!, cueSheet(rendering, tags, name))
  }, task)
  return [target, cuePath]
}

/** Writes one order from the masters: as a file with a cue sheet, or as tracks with a list of them. */
export async function renderOrder(albumDir: string, asked: RenderOptions, task: Task = {}): Promise<Rendered> {
  const options = settleOptions(asked)
  const report = new Report()
  const album = await readAlbum(albumDir, report)
  warnOfRepeatedCodes(album.cards, report)
  const { title, cards } = findOrder(album, options.order)
  const rendering = await planRendering(cards, options, report, task)
  const target = resolve(options.out)
  const job = { albumDir, album, title, rendering, target, isTagged: options.tags ?? true, report, task }
  const paths = options.split ? await writeTracks(job) : await writeOneFile(job)
  const { format, length } = rendering
  return { title, cards: cards.length, length: length / format.rate, format, paths, warnings: report.problems }
}
