import { compact, memoize } from 'lodash-es'
import pLimit from 'p-limit'
import type { CardTiming } from '../../core/album/lengths.ts'
import type { Seconds } from '../../core/units.ts'
import { lengthOfCard } from '../album/length.ts'
import type { AlbumPath } from '../album/read/folder.ts'
import { type CardSource, isSoundtrack, isVideo, type LenientSource } from '../album/read/source.ts'
import { CUT_SHORT } from '../media/sound/messages.ts'
import { fault } from '../system/fault.ts'
import { type Pool, PROCESSES } from '../system/pool.ts'
import type { Report } from '../system/problems.ts'
import type { OnCount } from '../system/task.ts'
import type { Retimed } from './cures.ts'
import type { MeasuredCard } from './finding.ts'
import { warnOfLateLyrics } from './late-lyrics.ts'
import { checkMusic } from './music.ts'
import type { MixOverlap } from './overloads.ts'
import { warnOfRepeatedCodes, warnOfRepeatedTitles } from './repeats.ts'
import { checkShuffle } from './shuffle.ts'
import type { CheckJobs } from './worker.ts'

export type CheckPool = Pick<Pool<CheckJobs>, 'run'>

interface Tools {
  pool: CheckPool
  report: Report
  checkPicture: (art?: AlbumPath) => Promise<void>
}

interface CheckedCard {
  duration?: Seconds
  measured?: MeasuredCard
  other?: Retimed
  readings?: CardTiming[]
}

const SILENT = fault('silent-master', {}, 'The master is silent. Export it again, and see that no track is muted.')

async function checkCard({ pool, report, checkPicture }: Tools, source: CardSource): Promise<CheckedCard> {
  const { slug, values, front, master: { file, path } } = source
  const master = { path, isSoundtrack: isSoundtrack(source), duration: values.duration, pickup: values.pickup }
  const sound = await report.attempt({ file }, () => pool.run('measureMaster', master, source.tempo))
  await checkPicture(source.back)
  if (!front || !isVideo(front)) await checkPicture(front)
  else if (!master.isSoundtrack) await report.attempt({ file: front.file }, () => pool.run('tryVideo', front.path))
  else if (sound) await report.attempt({ file }, () => pool.run('tryVideo', path, sound.extent))
  if (!sound) return {}
  if (sound.isCutShort) report.warn({ file }, CUT_SHORT)

  const { extent, measures, other, readings } = sound
  warnOfLateLyrics(source, extent.length, report)
  const timing = await lengthOfCard(source, extent.length, report)
  if (!timing) return {}
  if (!measures) {
    report.warn({ file }, SILENT)
    return { duration: timing.duration }
  }
  const card = { slug, title: values.title, file, source }
  return {
    readings,
    duration: timing.duration,
    measured: { ...measures, ...card, master, timing },
    other: other && {
      card: { ...other.measures, ...card, master: other.master, timing: other.timing },
      basis: other.basis,
    },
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

  warnOfRepeatedTitles(source.cards, report)
  warnOfRepeatedCodes(source.cards, report)
  checkShuffle(source, report)
  // Without the tempo, a length in bars is not known, and nor is where its card's joins are.
  if (source.tempo === 'unknown') return results
  const cards = compact(results.map(result => result.measured))
  const retimed = new Map(results.filter(({ other }) => other).map(({ measured, other }) => [measured!, other!]))
  const mixOverlap: MixOverlap = async (master, others, overlap) => {
    const { file } = cards.find(card => card.master.path === master.path)!
    return await report.attempt({ file }, () => pool.run('mixOverlap', master, others, overlap)) ?? []
  }
  await checkMusic({ cards, retimed, skipOn: source.values?.skipOn, mixOverlap }, report, mostNamed)
  return results
}
