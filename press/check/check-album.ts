import { clamp, compact, sortBy } from 'lodash-es'
import type { Seconds } from '../../core/units.ts'
import { wordingOf } from '../album/labels.ts'
import { paletteOf } from '../album/palette.ts'
import { type AlbumSource, readAlbumLeniently } from '../album/read/source.ts'
import { checkStyleSheet } from '../album/style-sheet.ts'
import { refuseOtherThanFont } from '../media/font-file.ts'
import { Pool, PROCESSES } from '../system/pool.ts'
import { type Problem, Report } from '../system/problems.ts'
import { counterOf, type Task } from '../system/task.ts'
import { checkMedia } from './check-media.ts'
import { joinCount } from './pairs.ts'
import type { CheckJobs } from './worker.ts'

interface CheckOptions {
  /** Of the cards with one kind of fault in their joins, only so many of the worst are named. */
  mostNamed?: number
}

export interface CheckResult {
  /** `duration` is null when neither the card nor its master tells it. */
  cards: { slug: string, title: string, duration: Seconds | null }[]
  problems: Problem[]
  /** How many were judged */
  joins: number
}

/** Finds all that would stop a build, and the musical faults that would not. It writes nothing into the album. */
export async function checkAlbum(
  albumDir: string, { mostNamed = 8 }: CheckOptions = {}, task: Task = {},
): Promise<CheckResult> {
  const report = new Report()
  const source = await readAlbumLeniently(albumDir, report)
  const album = source.values
  const { sourceOf } = source
  if (album && sourceOf) {
    paletteOf(album.theme, key => sourceOf('theme', key), report)
    wordingOf({ values: album, sourceOf }, report)
    await checkStyleSheet(source as AlbumSource, report)
  }
  for (const { file, path } of compact(Object.values(source.fonts ?? {}))) {
    await report.attempt({ file }, () => refuseOtherThanFont(path))
  }

  const size = clamp(source.cards.length, 1, PROCESSES)
  await using pool = new Pool<CheckJobs>(new URL('./worker.ts', import.meta.url), { size, signal: task.signal })
  const results = await checkMedia(pool, source, report, mostNamed, counterOf(task, 'checking'))
  return {
    cards: source.cards.map(({ slug, values: { title, duration } }, index) =>
      ({ slug, title, duration: results[index]!.duration ?? duration ?? null })),
    problems: sortBy(report.problems, 'level', 'file', 'line'),
    joins: joinCount(results.filter(({ measured }) => measured).length),
  }
}
