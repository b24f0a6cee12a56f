import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { omit, pick, sortBy } from 'lodash-es'
import pLimit from 'p-limit'
import type { Album, Card, Picture } from '../core/album/pressed.ts'
import { Cache } from './cache.ts'
import { settleLength } from './length.ts'
import { Media } from './media.ts'
import { pageName } from './page.ts'
import { type Problem, Report } from './problems.ts'
import { type CardSource, isVideo, readAlbum } from './read/album.ts'
import type { AlbumPath } from './read/folder.ts'
import { peaksOf } from './sound/waveform.ts'
import type { Span } from './video/survey.ts'
import { PARALLEL_JOBS, Workshop } from './workshop.ts'

export interface Pressing {
  album: Album
  media: Media
  warnings: Problem[]
}

export type OnProgress = (done: number, total: number) => void

interface Tools {
  workshop: Workshop
  media: Media
  report: Report
}

/** Holds the cache and the build's scratch files. It is safe to delete. */
export const workDirOf = (albumDir: string): string => join(albumDir, '.shuffledeck')

async function pressArt({ workshop, media, report }: Tools, label: string, art?: AlbumPath): Promise<Picture | undefined> {
  return art && report.attempt({ file: art.file }, async () => {
    const entry = await workshop.press('picture', art.path)
    return media.addPicture(label, entry, entry.result)
  })
}

async function pressFace(tools: Tools, { slug, front }: CardSource, span?: Span): Promise<Pick<Card, 'front' | 'video'> | undefined> {
  if (!front || !isVideo(front)) return { front: await pressArt(tools, slug, front) }
  const { workshop, media, report } = tools
  const entry = await report.attempt({ file: front.file }, () => workshop.press('video', front.path, span))
  return entry && { front: media.addPicture(slug, entry, entry.result.poster), video: media.addVideo(slug, entry, entry.result.video) }
}

async function pressCard(tools: Tools, source: CardSource): Promise<Card | undefined> {
  const { workshop, media, report } = tools
  const { slug, values, master } = source
  const fromVideo = isVideo(master) && master.path === source.front?.path
  const back = await pressArt(tools, `${slug}-back`, source.back)
  const sound = await report.attempt({ file: master.file }, () => workshop.press(fromVideo ? 'soundtrack' : 'master', master.path))
  // The face is the same file, and would only fail again.
  if (!sound && fromVideo) return undefined
  const face = await pressFace(tools, source, sound && 'start' in sound.result ? pick(sound.result, 'start', 'length') : undefined)
  if (!sound) return undefined

  const durationSource = source.sourceOf('duration')
  const length = await report.attempt(durationSource, () =>
    settleLength(values.duration, sound.result.length, message => report.warn(durationSource, message)))
  return length && {
    slug, page: pageName(slug), ...pick(values, 'title', 'alt', 'notes', 'group'), ...length, ...face, back,
    peaks: peaksOf(sound.result.envelope, length.duration / sound.result.length),
    sound: media.addSound(slug, sound, sound.result.files),
  }
}

async function pressCards(tools: Tools, sources: CardSource[], onProgress?: OnProgress): Promise<(Card | undefined)[]> {
  // One card more than there are cores, so that none idles while a file is hashed.
  const limit = pLimit(PARALLEL_JOBS + 1)
  let done = 0
  onProgress?.(done, sources.length)
  return limit.map(sources, async (source) => {
    const card = await pressCard(tools, source)
    onProgress?.(++done, sources.length)
    return card
  })
}

/** Turns an album folder into web files and their description. Throws an AlbumError that lists every problem. */
export async function pressAlbum(albumDir: string, onProgress?: OnProgress): Promise<Pressing> {
  const report = new Report()
  const source = await readAlbum(albumDir, report)

  const workDir = workDirOf(albumDir)
  await mkdir(workDir, { recursive: true })
  await writeFile(join(workDir, '.gitignore'), '*\n')
  const cache = new Cache(join(workDir, 'cache'))
  await using workshop = new Workshop(cache)
  const media = new Media()
  const tools = { workshop, media, report }

  const [probe, back, cards] = await Promise.all([
    workshop.press('probe'),
    pressArt(tools, 'back', source.back),
    pressCards(tools, source.cards, onProgress),
  ])
  report.throwIfFailed()
  await cache.prune()
  const sleeve = { ...omit(source.values, 'links', 'theme'), back, probe: media.addSound('probe', probe, probe.result) }
  return { album: { ...sleeve, cards: cards as Card[] }, media, warnings: sortBy(report.problems, 'file') }
}
