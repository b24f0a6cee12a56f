import { posix } from 'node:path'
import { compact, memoize } from 'lodash-es'
import pLimit from 'p-limit'
import type { OnProgress } from '../album.ts'
import { PROCESSES } from '../pool.ts'
import { isVideo } from '../read/album.ts'
import { ArtMatcher, subjectOf } from './art.ts'
import { numberedAmong, trackNumberOf } from './names.ts'
import { groupTakes, type Piece, type Take } from './pieces.ts'
import type { Found } from './scan.ts'
import { joinSplitStereo } from './split-stereo.ts'
import { repairTags } from './titles.ts'
import { orLeaveOut, type Tools } from './tools.ts'

/** Tells whether a path's name starts with a track number, by the names beside it. */
function judgeNumbers(entries: { path: string, stem: string }[]): (path: string) => boolean {
  const folders = Map.groupBy(entries, ({ path }) => posix.dirname(path))
  // Where each piece has a folder of its own, the other folders' files are its neighbours.
  const groups = [...folders.values(), [...folders.values()].filter(own => new Set(own.map(({ stem }) => stem)).size === 1).flat()]
  const numbered = new Set(groups.flatMap((group) => {
    const stems = numberedAmong(group.map(({ stem }) => stem))
    return group.filter(({ stem }) => stems.has(stem)).map(({ path }) => path)
  }))
  return path => numbered.has(path)
}

/** The pieces in the sound files, and in those videos that are not the face of one. */
export async function findPieces(tools: Tools, found: Found[], onProgress?: OnProgress): Promise<Piece[]> {
  const { pool, album, report } = tools
  const sounds = found.filter(({ kind }) => kind === 'sound')
  const videos = found.filter(({ kind }) => kind === 'video')
  const total = sounds.length + videos.length
  const masters = [...sounds, ...videos]
  const isNumberedFile = judgeNumbers(masters.map(({ file, stem }) => ({ path: file, stem })))
  const isNumberedFolder = judgeNumbers(masters.map(({ folder }) => ({ path: folder, stem: posix.basename(folder) })))
  let done = 0
  onProgress?.(done, total)
  // A folder may hold several copies of one file.
  const analyse = memoize((_hash: string, file: Found) => pool.run('analyse', file))
  async function takeOf(file: Found): Promise<Take> {
    const hash = await album.hashOf(file.path)
    const analysis = await analyse(hash, file)
    const isNumbered = isNumberedFile(file.file) || (!!analysis.tags.track && analysis.tags.track === trackNumberOf(file.stem))
    return repairTags({ ...file, hash, ...analysis, isNumbered, isFolderNumbered: isNumberedFolder(file.folder) }, report)
  }
  const takesOf = async (files: Found[]): Promise<Take[]> => compact(await pLimit(PROCESSES + 1).map(files, file =>
    orLeaveOut(report, file.file, () => takeOf(file)).finally(() => onProgress?.(++done, total))))

  const pieces = groupTakes(await joinSplitStereo(tools, await takesOf(sounds)))
  const withOwnSound = album.entries.filter(({ card }) => card && !isVideo(card.master))
  const subjects = [...pieces.map(({ takes }) => subjectOf(takes)), ...withOwnSound.map(entry => subjectOf([], entry))]
  const matcher = new ArtMatcher(videos, subjects)
  const faces = new Set(subjects.flatMap(subject => matcher.forSubject(subject, 'front')))
  done += faces.size
  const films = groupTakes(await takesOf(videos.filter(video => !faces.has(video))))
  onProgress?.(total, total)
  return [...pieces, ...films]
}
