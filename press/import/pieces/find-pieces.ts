import { posix } from 'node:path'
import { compact, memoize, uniq, uniqBy } from 'lodash-es'
import { LIMITS } from '../../../core/album/limits.ts'
import { tryLength } from '../../check/other-timing.ts'
import { cardLengthOf } from '../masters/add-card.ts'
import { statedTempoOf } from '../masters/timing.ts'
import { counterOf } from '../../system/task.ts'
import { isVideo } from '../../album/read/source.ts'
import { NameMatcher, subjectOf } from '../extras/name-matcher.ts'
import { numberedAmong, trackNumberOf } from '../names/titles.ts'
import type { Destination } from '../destination/destination.ts'
import { groupTakes, type Piece, type Take } from './pieces.ts'
import type { Found } from '../files/scan.ts'
import { type PlainName, plainNamesOf } from '../names/shop-names.ts'
import { joinSplitStereo } from './split-stereo.ts'
import { repairTags } from './take-titles.ts'
import { mapSideBySide, orLeaveOut, type Tools } from '../tools.ts'
import { DASH } from '../names/track-numbers.ts'

/** Tells whether a path's name starts with a track number, by the names beside it. */
function judgeNumbers(entries: { path: string, stem: string }[]): (path: string) => boolean {
  const folders = Map.groupBy(entries, ({ path }) => posix.dirname(path))
  // Where each piece has a folder of its own, the other folders' files are its neighbours.
  const neighbourhoods = [...folders.values()]
  const ofOnePiece = neighbourhoods.filter(own => uniqBy(own, 'stem').length === 1)
  const numbered = new Set([...neighbourhoods, ofOnePiece.flat()].flatMap((group) => {
    const stems = numberedAmong(group.map(({ stem }) => stem))
    return group.filter(({ stem }) => stems.has(stem)).map(({ path }) => path)
  }))
  return path => numbered.has(path)
}

/** The artist, and what the names of earlier masters had beside their titles */
function creditsOf({ values, entries }: Destination): string[] {
  const earlier = compact(entries.map(({ record }) => record.master?.file))
  const names = [...Map.groupBy(earlier, posix.dirname).values()]
    .flatMap(files => [...plainNamesOf(files.map(file => posix.parse(file).name)).values()])
  return uniq(compact([values?.artist, ...names.flatMap(({ credits }) => credits)]))
}

function plainNamesIn(masters: Found[], credits: string[]): Map<Found, PlainName> {
  const folders = Map.groupBy(masters, ({ kind, folder }) => `${kind} ${folder}`)
  return new Map([...folders.values()].flatMap((files) => {
    // Shops name a folder "Artist - Album".
    const fields = posix.basename(posix.dirname(files[0]!.origin)).split(DASH)
    const names = plainNamesOf(files.map(({ stem }) => stem), [...credits, ...fields.length > 1 ? fields : []])
    return files.map(file => [file, names.get(file.stem)!] as const)
  }))
}

/** A master over a card's limit is slow to read, so that is done only where a pickup or a tail could make it fit. */
async function hearOverlong(tools: Tools, takes: Take[], askedBpm?: number): Promise<Take[]> {
  const { pool, album } = tools
  const hasTempo = askedBpm || album.tempo || statedTempoOf({ takes }).bpm
  async function hear(take: Take): Promise<Take> {
    const { length, marks: { start, end, duration } } = take
    const suitsCard = album.entryWith(take.hash) || album.source.cards.some(({ values }) => tryLength(values, length))
    const isPlayedWhole = !hasTempo && !suitsCard && !start && !end && !duration
    if (isPlayedWhole) cardLengthOf({ duration: length }, length)
    const { spectrogram } = await pool.run('analyse', take)
    return { ...take, spectrogram }
  }
  return compact(await mapSideBySide(takes, async take =>
    take.length > LIMITS.longestCardSeconds ? orLeaveOut(tools, take.file, () => hear(take)) : take))
}

/** The pieces in the sound files, and in those videos that are not the face of one. */
export async function findPieces(tools: Tools, found: Found[], askedBpm?: number): Promise<Piece[]> {
  const { pool, album, report } = tools
  const sounds = found.filter(({ kind }) => kind === 'sound')
  const videos = found.filter(({ kind }) => kind === 'video')
  const total = sounds.length + videos.length
  const masters = [...sounds, ...videos]
  const plainNames = plainNamesIn(masters, creditsOf(album))
  const isNumberedFile = judgeNumbers(
    masters.map(master => ({ path: master.file, stem: plainNames.get(master)!.stem })))
  const isNumberedFolder = judgeNumbers(masters.map(({ folder }) => ({ path: folder, stem: posix.basename(folder) })))
  const count = counterOf(tools.task, 'reading')
  let done = 0
  count(done, total)
  // A folder may hold several copies of one file.
  const analyse = memoize((_hash: string, file: Found) =>
    pool.run('analyse', file, file.kind === 'sound' ? LIMITS.longestCardSeconds : undefined))
  async function takeOf(file: Found): Promise<Take> {
    const hash = await album.hashOf(file.path)
    const analysis = await analyse(hash, file)
    const plain = plainNames.get(file)!
    const isTagsNumber = !!analysis.tags.track && analysis.tags.track === trackNumberOf(plain.stem)
    const isNumbered = plain.isNumbered || isNumberedFile(file.file) || isTagsNumber
    const isFolderNumbered = isNumberedFolder(file.folder)
    return repairTags({ ...file, hash, ...analysis, plain, isNumbered, isFolderNumbered }, report)
  }
  async function takesOf(files: Found[]): Promise<Take[]> {
    return compact(await mapSideBySide(files, async (file) => {
      const take = await orLeaveOut(tools, file.file, () => takeOf(file))
      count(++done, total)
      return take
    }))
  }

  const takes = await hearOverlong(tools, await takesOf(sounds), askedBpm)
  const pieces = groupTakes(await joinSplitStereo(tools, takes))
  const withOwnSound = album.entries.filter(({ card }) => card && !isVideo(card.master))
  const subjects = [...pieces.map(({ takes }) => subjectOf(takes)), ...withOwnSound.map(entry => subjectOf([], entry))]
  const matcher = new NameMatcher(videos, subjects)
  const faces = new Set(subjects.flatMap(subject => matcher.forSubject(subject, 'front')))
  done += faces.size
  const films = groupTakes(await takesOf(videos.filter(video => !faces.has(video))))
  count(total, total)
  return [...pieces, ...films]
}
