// An album folder as it has been read, and a quick way to keep that up to date.
import { existsSync } from 'node:fs'
import { attempt, compact, isEqual, isError, pick } from 'lodash-es'
import { isSameContent, readIfThere } from '../album/change/files.ts'
import { cardSchemaAt, faceOf } from '../album/read/cards.ts'
import { type JsonFile, parseJsonFile } from '../album/read/keys/fields.ts'
import type { CardSource, LenientSource } from '../album/read/source.ts'
import { type AlbumReading, readForPressing } from '../site/press-album.ts'
import { type Problem, Report } from '../system/problems.ts'

export interface AlbumState extends AlbumReading {
  root: string
  problems: Problem[]
}

/** These decide which files a card has, or bear on other cards. */
export const FAR_REACHING_KEYS = ['slug', 'formerSlugs', 'audio', 'front', 'back', 'lyrics']

/** @param unsaved By file, content that is read in the place of what is on the disk. */
export async function readState(root: string, unsaved?: ReadonlyMap<string, Buffer>): Promise<AlbumState> {
  const report = new Report()
  return { ...await readForPressing(root, report, unsaved), root, problems: report.problems }
}

/** The same as `last` if none of those JSON files holds anything new. */
export async function readChanges(
  root: string, last: AlbumState | undefined, saved: string[] | 'everything',
): Promise<AlbumState> {
  if (!last || saved === 'everything') return readState(root)
  const changes = changesSince(last, saved)
  if (!changes) return readState(root)
  if (!changes.size) return last
  return withCardContents(last, changes) ?? readState(root)
}

export const errorsAmong = (problems: Problem[]): Problem[] => problems.filter(({ level }) => level === 'error')

/** A problem stays the same one when an edit moves it to another line. */
export const keyOfProblem = ({ file, code, message }: Problem): string => `${file} ${code} ${message}`

export function isAmong(problems: Problem[], problem: Problem): boolean {
  return problems.some(other => keyOfProblem(other) === keyOfProblem(problem))
}

export const cardsByFile = ({ cards }: LenientSource): Map<string, CardSource> =>
  new Map(cards.map(card => [card.sourceOf('title').file, card]))

/** An empty folder has no album file yet. That is not the same as one that cannot be read. */
export function lacksAlbumFile({ source: { albumFile }, problems }: AlbumState): boolean {
  return !albumFile.path && problems.some(({ file, code }) => file === albumFile.file && code === 'missing-file')
}

/** True if a file that was found at the reading has gone since */
export function lacksMedia({ source }: AlbumState): boolean {
  const media = source.cards.flatMap(({ master, front, back, lyrics }) => [master, front, back, lyrics])
  return compact([source.back, ...media]).some(({ path }) => !existsSync(path))
}

/** By file, what those of these JSON files now hold that have changed. It is undefined if any is new or has gone. */
export function changesSince({ source }: AlbumState, paths: string[]): Map<string, Buffer> | undefined {
  const known = new Map<string | undefined, JsonFile<unknown>>(source.cardFiles.map(json => [json.path, json]))
  known.set(source.albumFile.path, source.albumFile)
  const changes = new Map<string, Buffer>()
  for (const path of paths) {
    const json = known.get(path)
    const now = json?.bytes && attempt(readIfThere, path)
    if (!json || !now || isError(now)) return undefined
    if (!isSameContent(json.bytes, now)) changes.set(json.file, now)
  }
  return changes
}

/**
 * The state with other content in some files, without a reading of hundreds of others.
 * It is undefined unless each is a card that has no problem, before or after, and keeps its files and its names.
 */
export function withCardContents(state: AlbumState, contents: ReadonlyMap<string, Buffer>): AlbumState | undefined {
  const { source, problems } = state
  const cards = [...source.cards]
  const cardFiles = [...source.cardFiles]
  for (const [file, bytes] of contents) {
    const index = cards.findIndex(({ sourceOf }) => sourceOf('title').file === file)
    const card = cards[index]
    if (!card || problems.some(problem => problem.file === file)) return undefined
    const report = new Report()
    const content = attempt(() => parseJsonFile(bytes, file, cardSchemaAt(source.tempo), report))
    if (isError(content) || !content.fields || report.problems.length) return undefined
    const { values } = content.fields
    if (!isEqual(pick(values, FAR_REACHING_KEYS), pick(card.values, FAR_REACHING_KEYS))) return undefined
    cards[index] = { ...card, ...content.fields, face: faceOf(values, source.values) }
    const place = cardFiles.findIndex(json => json.file === file)
    cardFiles[place] = { ...cardFiles[place]!, ...content, bytes }
  }
  const bySlug = new Map(cards.map(card => [card.slug, card]))
  const orders = source.orders?.map(order => ({ ...order, cards: order.cards.map(({ slug }) => bySlug.get(slug)!) }))
  return { ...state, source: { ...source, cards, cardFiles, orders } }
}
