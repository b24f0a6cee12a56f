// Decides which cards are added, revised or timed again, and listens to their masters. Nothing is written.
import { compact, isEqual, pick } from 'lodash-es'
import { type Tempo, tempoOf } from '../../../core/album/bars.ts'
import type { Guess } from '../../media/timing/hear.ts'
import type { Entry } from '../destination/entries.ts'
import type { Analysis } from '../files/analyse.ts'
import type { Verdict } from '../judge/verdict.ts'
import type { Piece } from '../pieces/pieces.ts'
import { analyseMaster, mapSideBySide, type Tools } from '../tools.ts'
import { guessTimings, hasRecordedTiming, statedTempoOf, tempoOfPiece } from './timing.ts'

interface Tempos {
  /** By the caller */
  asked: Partial<Tempo>
  /** What the album's file will say */
  album: Partial<Tempo>
}

/** A new card has no entry, and one that is only timed again has no piece. */
export interface Job {
  piece?: Piece
  entry?: Entry
  master: Analysis
  /** At which the master is heard */
  tempo?: Tempo
  guess: Guess
  /** The master that gives way */
  old?: Analysis
  /** The card has the band's own timing. */
  isTimingKept?: boolean
  /** Of the old master, where the timing is kept */
  oldGuess?: Guess
}

type UnheardJob = Omit<Job, 'guess'>

async function jobForPiece(tools: Tools, tempos: Tempos, piece: Piece, entry?: Entry): Promise<UnheardJob> {
  const job = { piece, master: piece.takes[0], tempo: tempoOfPiece(statedTempoOf(piece), tempos.asked, tempos.album) }
  if (!entry) return job
  const isTimingKept = !hasRecordedTiming(entry.card!, entry.record)
  return { ...job, entry, isTimingKept, old: await analyseMaster(tools, entry) }
}

/** A guess is made again when the album's tempo is no longer the one that it was made at. */
async function retimingJob(tools: Tools, { asked, album }: Tempos, entry: Entry): Promise<UnheardJob | undefined> {
  if (!album.bpm || !hasRecordedTiming(entry.card!, entry.record)) return undefined
  const guessedAt = tempoOf(pick(entry.record.timing, 'bpm', 'beatsPerBar'))
  if (isEqual(guessedAt, tempoOf(album))) return undefined
  const master = await analyseMaster(tools, entry)
  return master && { entry, master, tempo: tempoOfPiece(master.marks, asked, album) }
}

async function listenTo(tools: Tools, jobs: UnheardJob[]): Promise<Job[]> {
  const unsettled = new Set(jobs.map(({ entry }) => entry))
  const settled = compact(tools.album.entries.filter(entry => !unsettled.has(entry)).map(({ card }) => card))
  const pairs = jobs.map(({ master, tempo, old, isTimingKept }) => ({
    now: { master, tempo },
    before: isTimingKept && old ? { master: old, tempo } : undefined,
  }))
  const guesses = await guessTimings(tools, pairs.flatMap(({ now, before }) => compact([now, before])), settled)
  return pairs.map(({ now, before }, index) =>
    ({ ...jobs[index]!, guess: guesses.get(now)!, oldGuess: before && guesses.get(before) }))
}

/** For one card's new master. All others are left as they are. */
export async function planReplacement(tools: Tools, entry: Entry, piece: Piece): Promise<Job> {
  const tempos = { asked: {}, album: entry.card!.tempo ?? {} }
  const [job] = await listenTo(tools, [await jobForPiece(tools, tempos, piece, entry)])
  return job!
}

export async function planMasters(tools: Tools, verdicts: Verdict[], tempos: Tempos): Promise<Job[]> {
  const taken = verdicts.filter(({ kind }) => kind === 'new' || kind === 'revision')
  const jobs = await mapSideBySide(taken, verdict =>
    jobForPiece(tools, tempos, verdict.piece, verdict.kind === 'revision' ? verdict.entry : undefined))
  const revised = new Set(jobs.map(({ entry }) => entry))
  const others = tools.album.entries.filter(entry => entry.card && !revised.has(entry))
  const retimings = await mapSideBySide(others, entry => retimingJob(tools, tempos, entry))
  return listenTo(tools, [...jobs, ...compact(retimings)])
}
