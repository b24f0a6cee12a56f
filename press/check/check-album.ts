import { compact, memoize, pick, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import type { Seconds } from '../../core/units.ts'
import type { OnCount } from '../system/task.ts'
import { isSoundtrack } from '../album/read/media.ts'
import { type CardTiming, lengthOfCard } from '../album/length.ts'
import { warnOfLateLyrics } from './late-lyrics.ts'
import { type Problem, Report } from '../system/problems.ts'
import { type AlbumSource, type CardSource, isVideo, type LenientSource, readAlbumLeniently } from '../album/read/source.ts'
import { type AlbumPath, looseName } from '../album/read/folder.ts'
import { CUT_SHORT } from '../media/sound/messages.ts'
import { paletteOf } from '../album/palette.ts'
import { refuseOtherThanFont } from '../media/font-file.ts'
import { checkStyleSheet } from '../album/style-sheet.ts'
import { wordingOf } from '../album/labels.ts'
import { warnOfRepeatedCodes } from './codes.ts'
import type { Retimed } from './cures.ts'
import type { MeasuredCard } from './finding.ts'
import { retimed } from './measure.ts'
import { checkMusic } from './music.ts'
import type { MixOverlap } from './overloads.ts'
import { joinCount } from './pairs.ts'
import { Pool, PROCESSES } from '../system/pool.ts'
import { checkShuffle } from './shuffle.ts'
import type { CheckJobs } from './worker.ts'

export interface CheckResult {
  /** `duration` is null when neither the card nor its master tells it. */
  cards: { slug: string, title: string, duration: Seconds | null }[]
  problems: Problem[]
}

export type CheckPool = Pick<Pool<CheckJobs>, 'run'>

/** Of the cards with one kind of fault in their joins, the command names only the worst. */
const MOST_NAMED = 8

interface Tools {
  pool: CheckPool
  report: Report
  checkPicture: (art?: AlbumPath) => Promise<void>
}

export interface CheckedCard {
  duration?: Seconds
  measured?: MeasuredCard
  other?: Retimed
  readings?: CardTiming[]
}

async function checkCard({ pool, report, checkPicture }: Tools, source: CardSource): Promise<CheckedCard> {
  const { slug, values, front, master: { file, path } } = source
  const master = { path, isSoundtrack: isSoundtrack(source), duration: values.duration, pickup: values.pickup }
  const sound = await report.attempt({ file }, () => pool.run('measureMaster', master, source.tempo))
  await checkPicture(source.back)
  if (!front || !isVideo(front)) await checkPicture(front)
  else if (!master.isSoundtrack) await report.attempt({ file: front.file }, () => pool.run('tryVideo', front.path))
  else if (sound) await report.attempt({ file }, () => pool.run('tryVideo', path, { start: sound.start, length: sound.length }))
  if (!sound) return {}
  if (sound.isCutShort) report.warn({ file }, CUT_SHORT)

  warnOfLateLyrics(source, sound.length, report)
  const length = await lengthOfCard(source, sound.length, report)
  if (!length) return {}
  if (!sound.measures) report.warn({ file }, 'The master is silent. Export it again, and see that no track is muted.')
  const card = { slug, title: values.title, file, source }
  const { measures, other, readings } = sound
  return {
    readings,
    duration: length.duration,
    measured: measures && { ...measures, ...card, master, timing: length },
    other: other && {
      card: { ...other.measures, ...card, master: retimed(master, other.timing), timing: other.timing },
      basis: other.basis,
    },
  }
}

function warnOfNamesakes(cards: CardSource[], report: Report): void {
  for (const [first, ...others] of Map.groupBy(cards, ({ values }) => looseName(values.title)).values()) {
    for (const { values, sourceOf } of others) {
      report.warn(sourceOf('title'), `"${values.title}" is also the title of ${first!.sourceOf('title').file}. `
      + 'Retitle one, or delete it if it is an old version.')
    }
  }
}

/** Decodes the masters and the art, and judges every join. It gives a result for each of the source's cards. */
export async function checkMedia(
  pool: CheckPool, source: LenientSource, report: Report, mostNamed: number, onProgress?: OnCount,
): Promise<CheckedCard[]> {
  const checkPicture = memoize(
    async (art?: AlbumPath) => art && report.attempt({ file: art.file }, () => pool.run('tryPicture', art.path)),
    art => art?.path,
  )
  let done = 0
  onProgress?.(done, source.cards.length)
  const [results] = await Promise.all([
    pLimit(PROCESSES + 1).map(source.cards, card =>
      checkCard({ pool, report, checkPicture }, card).finally(() => onProgress?.(++done, source.cards.length))),
    ...[source.back, ...source.pages.flatMap(({ pictures }) => pictures)].map(art => checkPicture(art)),
  ])

  warnOfNamesakes(source.cards, report)
  warnOfRepeatedCodes(source.cards, report)
  checkShuffle(source, report)
  const measured = compact(results.map(result => result.measured))
  const others = new Map(results.filter(({ other }) => other).map(({ measured, other }) => [measured!, other!]))
  const mixOverlap: MixOverlap = async (master, others, overlap) => {
    const { file } = measured.find(card => card.master.path === master.path)!
    return await report.attempt({ file }, () => pool.run('mixOverlap', master, others, overlap)) ?? []
  }
  // Without the tempo, a length in bars is not known, and nor is where its card's joins are.
  if (source.tempo === 'unknown') return results
  await checkMusic(measured, others, source.values?.skipOn, mixOverlap, report, mostNamed)
  return results
}

/** Finds all that would stop a build, and the musical faults that would not. It writes nothing into the album. */
export async function checkAlbum(albumDir: string, onProgress?: OnCount): Promise<CheckResult & { joins: number }> {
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

  await using pool = new Pool<CheckJobs>(new URL('./worker.ts', import.meta.url))
  const results = await checkMedia(pool, source, report, MOST_NAMED, onProgress)
  return {
    cards: source.cards.map(({ slug, values }, index) => ({ slug, title: values.title, duration: results[index]!.duration ?? values.duration ?? null })),
    problems: sortBy(report.problems, 'level', 'file', 'line')
      .map(problem => pick(problem, 'level', 'file', 'line', 'column', 'message')),
    joins: joinCount(results.filter(({ measured }) => measured).length),
  }
}
