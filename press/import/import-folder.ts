import { realpath } from 'node:fs/promises'
import { basename, resolve } from 'node:path'
import { compact, maxBy, pickBy, pullAll, uniqBy } from 'lodash-es'
import { type Tempo, tempoOf } from '../../core/album/bars.ts'
import { LIMITS } from '../../core/album/limits.ts'
import type { OnCount, Task } from '../system/task.ts'
import { someOf } from '../system/words.ts'
import { atExitOrDisposal } from '../system/disk/clean-up.ts'
import { draftFolderIn } from '../system/disk/drafts.ts'
import { makeFolderForNow } from '../system/disk/folders.ts'
import { lockAlbum } from '../system/disk/lock.ts'
import { newJson } from '../album/json/edit.ts'
import { Pool } from '../system/pool.ts'
import { type Problem, Report } from '../system/problems.ts'
import { foldKey } from '../album/read/keys/spelling.ts'
import { sharedTempoOf } from '../media/timing/pulse.ts'
import type { DraftedCard } from './masters/add-card.ts'
import { Destination, type DestinationOptions } from './destination/destination.ts'
import { importExtras } from './extras/import-extras.ts'
import { findPieces } from './pieces/find-pieces.ts'
import { identify, type Verdict } from './judge/identify.ts'
import { importMasters } from './masters/import-masters.ts'
import { tidyTitle } from './names/titles.ts'
import type { Piece } from './pieces/pieces.ts'
import { restoreRemoved } from './masters/restore-card.ts'
import { scanFolder } from './files/scan.ts'
import { statedTempoOf } from './masters/timing.ts'
import type { Tools } from './tools.ts'
import { nameTheRest } from './files/unused.ts'
import { compareVersions } from './names/versions.ts'

export interface ImportSettings extends Partial<Tempo>, DestinationOptions {
  /** Brings back the deleted cards whose masters are in the folder. */
  restores?: boolean
  /** Called if another command must finish first. */
  onWait?: Task
}

export interface Draft extends Pick<Tools, 'changes' | 'unused'> {
  cards: DraftedCard[]
  /** New art for earlier cards that had none */
  art: string[]
  /** The file in the folder that has become the deck's back */
  backFrom?: string
  earlierCards: number
  /** The folder holds a master that the album has, or once had. */
  hasKnownMasters: boolean
  /** The album's */
  tempo?: Tempo
  /** What the pieces seem to share, where the album has no tempo */
  likelyBpm?: number
  problems: Problem[]
}

/** Says nothing of the record, so the album's own folder gives the title. */
const PLAIN_FOLDER = /^(?:masters?|bounces?|exports?|mix(?:es)?|audio|tracks|wavs?)$/i
const PIECES_FOR_TEMPO = 24

/** The value that more than half of those which have one share */
function commonest<T>(all: (T | undefined)[]): T | undefined {
  const values = compact(all)
  const largest = maxBy([...Map.groupBy(values, value => value).values()], 'length') ?? []
  return largest.length > values.length / 2 ? largest[0] : undefined
}

const sharedTag = (pieces: Piece[], key: 'album' | 'artist'): string | undefined =>
  commonest(pieces.map(({ takes }) => takes.map(({ tags }) => tags[key]).find(Boolean)))
  ?? commonest(pieces.map(({ takes }) => takes[0].plain[key]))

/** As `init` leaves it: no cards, and no key but a title. */
const isBlank = ({ cardCount, values, source }: Destination): boolean =>
  !cardCount && !!values && Object.keys(source.albumFile.written!).length === 1

/** An album that has a tempo keeps it. One that has none takes the caller's, and a new one also its files'. */
function albumTempoOf({ album, report }: Tools, pieces: Piece[], asked: Partial<Tempo>): Partial<Tempo> {
  const { tempo } = album.source
  if (!album.hasAlbumFile || isBlank(album)) {
    const stated = pieces.map(statedTempoOf)
    const metre = commonest(stated.map(({ beatsPerBar }) => beatsPerBar))
    const beatsPerBar = asked.beatsPerBar ?? (metre === 4 ? undefined : metre)
    return { bpm: asked.bpm ?? commonest(stated.map(({ bpm }) => bpm)), beatsPerBar }
  }
  if (!album.values) return tempo === 'unknown' ? {} : tempo ?? {}
  const { bpm, beatsPerBar } = album.values
  if (!bpm) return { bpm: asked.bpm, beatsPerBar: asked.beatsPerBar ?? beatsPerBar }
  for (const key of ['bpm', 'beatsPerBar'] as const) {
    if (!asked[key] || asked[key] === album.values[key]) continue
    const inEditor = 'The album keeps its tempo. To play at the new one, change it on the album\'s page.'
    report.warn({ file: album.albumFile, inEditor }, 'This file and the earlier cards are left as they are. '
    + `To play at the new tempo, set "${key}": ${asked[key]} here, and import again.`)
  }
  return { bpm, beatsPerBar }
}

function likelyTempoOf(pieces: Piece[]): number | undefined {
  return commonest(pieces.map(piece => statedTempoOf(piece).bpm))
    ?? sharedTempoOf(pieces.slice(0, PIECES_FOR_TEMPO).map(({ takes }) => takes[0].spectrogram))
}

export const titleOfFolder = (path: string): string => tidyTitle(basename(path), { isNumbered: false }) || 'Untitled'

function writeAlbumFile({ album, changes }: Tools, pieces: Piece[], root: string, tempo: Partial<Tempo>): void {
  const { albumFile: file, values } = album
  using change = album.change()
  if (!album.hasAlbumFile) {
    const title = sharedTag(pieces, 'album') ?? titleOfFolder(PLAIN_FOLDER.test(basename(root)) ? album.root : root)
    change.create(file, newJson({ title, artist: sharedTag(pieces, 'artist'), ...tempo }))
  }
  else if (isBlank(album)) {
    const isFolderName = foldKey(values!.title) === foldKey(basename(album.root))
    const title = isFolderName ? sharedTag(pieces, 'album') : undefined
    change.setKeys(file, pickBy({ title, artist: sharedTag(pieces, 'artist'), ...tempo }))
  }
  else if (values && !values.bpm && tempo.bpm) {
    change.setKeys(file, tempo.beatsPerBar === values.beatsPerBar ? { bpm: tempo.bpm } : { ...tempo })
    changes.push({ file, message: `The tempo is now ${tempo.bpm} bpm.` })
  }
  change.commit()
}

function warnOfNamesakes(report: Report, cards: DraftedCard[]): void {
  for (const [title, [first, ...others]] of Map.groupBy(cards, ({ title }) => title)) {
    if (!others.length) continue
    report.warn({ file: first!.from }, `"${title}" is also the title of ${someOf(others.map(({ from }) => from))}. `
    + 'Each has a card: retitle them, or delete the card of each unwanted version.')
  }
}

function restoreDeleted({ album }: Tools, verdicts: Verdict[]): Verdict[] {
  const deleted = verdicts.filter(verdict => verdict.kind === 'unused').filter(({ entry }) => entry.state === 'deleted')
  // The latest bounce of each comes back.
  const latestFirst = deleted.toSorted((a, b) => compareVersions(b.piece.takes[0], a.piece.takes[0]))
  const fresh = new Set<Verdict>(uniqBy(latestFirst, 'entry'))
  pullAll(album.entries, deleted.map(({ entry }) => entry))
  return verdicts.map(verdict => fresh.has(verdict) ? { piece: verdict.piece, kind: 'new' } : verdict)
}

async function importInto(
  tools: Tools, folder: string, settings: ImportSettings, onProgress?: OnCount,
): Promise<Draft> {
  const { album, report, changes, unused, used } = tools
  const root = await realpath(folder)
  const found = await scanFolder(tools, root)
  const judged = await identify(tools, await findPieces(tools, found, onProgress))
  const verdicts = settings.restores ? restoreDeleted(tools, await restoreRemoved(tools, judged)) : judged
  const earlierCards = album.cardCount
  const pieces = verdicts.map(({ piece }) => piece)
  const tempo = albumTempoOf(tools, pieces, settings)

  // Cards in bars need the tempo, so it is written first, in case the import is interrupted.
  const hasCards = earlierCards > 0 || pieces.some(({ takes }) => takes[0].length >= LIMITS.shortestCardSeconds)
  if (hasCards) writeAlbumFile(tools, pieces, root, tempo)
  using _ledger = atExitOrDisposal(() => album.saveLedger())
  const { cards, owners } = await importMasters(tools, verdicts, { asked: settings, album: tempo })
  const { art, backFrom, reasons } = await importExtras(tools, found, pieces, owners)
  // A verdict that could not be carried out has had its warning.
  for (const { kind, piece } of verdicts) if (kind === 'new' || kind === 'revision') used.add(piece.takes[0].file)
  nameTheRest(tools, found, pieces, reasons)
  warnOfNamesakes(report, cards)
  const likelyBpm = tempo.bpm ? undefined : likelyTempoOf(pieces)
  const hasKnownMasters = verdicts.some(({ kind }) => kind === 'unused')
  return {
    cards, art, backFrom, changes, unused, earlierCards, hasKnownMasters, likelyBpm,
    tempo: tempoOf(tempo),
    problems: report.problems,
  }
}

/** Holds the album's lock while they are in use. The album is made if need be. */
export async function withTools<T>(
  albumDir: string, settings: ImportSettings, use: (tools: Tools) => Promise<T>,
): Promise<T> {
  const { isDryRun = false, onWait } = settings
  using _folder = isDryRun ? undefined : makeFolderForNow(albumDir)
  using _lock = isDryRun ? undefined : await lockAlbum(albumDir, onWait)
  const album = await Destination.open(await realpath(albumDir).catch(() => resolve(albumDir)), settings)
  using scratch = draftFolderIn()
  await using pool: Tools['pool'] = new Pool(new URL('./worker.ts', import.meta.url))
  return await use({
    pool, album, report: new Report(), changes: [], unused: [], used: new Set(), scratch: scratch.path,
  })
}

/** Brings an album up to date with a folder of masters, art and lyrics. */
export function draftAlbum(
  folder: string, albumDir: string, settings: ImportSettings = {}, onProgress?: OnCount,
): Promise<Draft> {
  return withTools(albumDir, settings, tools => importInto(tools, folder, settings, onProgress))
}
