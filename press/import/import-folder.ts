import { realpath, stat } from 'node:fs/promises'
import { type Tempo, tempoOf } from '../../core/album/bars.ts'
import { tryLength } from '../check/other-timing.ts'
import { atExitOrDisposal } from '../system/disk/clean-up.ts'
import { fault } from '../system/fault.ts'
import type { Problem, Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import { UsageError } from '../system/usage-error.ts'
import { someOf } from '../system/words.ts'
import { albumTempoOf, likelyTempoOf, writeAlbumFile } from './album-file.ts'
import type { DestinationOptions } from './destination/destination.ts'
import { type Extras, importExtras } from './extras/import-extras.ts'
import { scanFolder } from './files/scan.ts'
import { judgePieces } from './judge/judge-pieces.ts'
import type { AddedCard } from './masters/add-card.ts'
import { importMasters } from './masters/import-masters.ts'
import { planMasters } from './masters/plan.ts'
import { restoreCards } from './masters/restore-card.ts'
import { findPieces } from './pieces/find-pieces.ts'
import { type Tools, withTools } from './tools.ts'

export interface ImportOptions extends Partial<Tempo>, DestinationOptions {
  /** Holds the masters, art and lyrics. */
  folder: string
  /** Brings back the deleted cards whose masters are in the folder. */
  restores?: boolean
}

export interface ImportResult extends Extras, Pick<Tools, 'changes' | 'unused'> {
  cards: AddedCard[]
  earlierCards: number
  /** The folder holds a master that the album has, or once had. */
  hasKnownMasters: boolean
  /** The album's */
  tempo?: Tempo
  /** What the pieces seem to share, where the album has no tempo */
  likelyBpm?: number
  problems: Problem[]
}

function warnOfSameTitles(report: Report, cards: AddedCard[]): void {
  for (const [title, [first, ...others]] of Map.groupBy(cards, ({ title }) => title)) {
    if (!others.length) continue
    const message = `"${title}" is also the title of ${someOf(others.map(({ from }) => from))}. `
      + 'Each has a card: retitle them, or delete the card of each unwanted version.'
    report.warn({ file: first!.from }, fault('doubtful-import', { sign: 'same-title' }, message))
  }
}

async function importWith(tools: Tools, options: ImportOptions): Promise<ImportResult> {
  const { album, task, report, changes, unused } = tools
  const root = await realpath(options.folder)
  const found = await scanFolder(tools, root)
  let verdicts = await judgePieces(tools, await findPieces(tools, found, options.bpm))
  if (options.restores) verdicts = await restoreCards(tools, verdicts)
  const earlierCards = album.cardCount
  const pieces = verdicts.map(({ piece }) => piece)
  const tempo = albumTempoOf(tools, pieces, options)
  const jobs = await planMasters(tools, verdicts, { asked: options, album: tempo })

  // All the listening is done. From here on, each step leaves a whole album, so the tempo goes before the cards.
  task.signal?.throwIfAborted()
  const hasCards = earlierCards > 0 || jobs.some(({ guess, master }) => tryLength(guess.timing, master.length))
  if (hasCards) writeAlbumFile(tools, pieces, root, tempo)
  using _ledger = atExitOrDisposal(() => album.saveLedger())
  const { cards, owners } = await importMasters(tools, verdicts, jobs, tempoOf(tempo))
  const extras = await importExtras(tools, found, pieces, owners)
  warnOfSameTitles(report, cards)
  return {
    ...extras, cards, changes, unused, earlierCards,
    hasKnownMasters: verdicts.some(({ kind }) => kind === 'unused'),
    tempo: tempoOf(tempo),
    likelyBpm: tempo.bpm ? undefined : likelyTempoOf(pieces),
    problems: report.problems,
  }
}

/**
 * Brings an album up to date with a folder of masters, art and lyrics.
 * If it is cancelled, the cards that it has finished stay, and the next import does the rest.
 */
export async function importFolder(albumDir: string, options: ImportOptions, task: Task = {}): Promise<ImportResult> {
  const [folder, album] = await Promise.all([options.folder, albumDir].map(path => stat(path).catch(() => undefined)))
  if (!folder?.isDirectory()) throw new UsageError(`There is no folder "${options.folder}" to import.`)
  if (album?.isFile()) throw new UsageError(`"${albumDir}" is a file. Give a folder for the album.`)
  return withTools(albumDir, options, task, tools => importWith(tools, options))
}
