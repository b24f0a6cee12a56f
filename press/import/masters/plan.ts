// Decides which cards are added, revised or timed again, and listens to their masters. Nothing is written.
import { compact, isEqual, pick } from 'lodash-es'
import { secondsToBeats, type Tempo, tempoOf } from '../../../core/album/bars.ts'
import type { CardSource } from '../../album/read/source.ts'
import { type Guess, guessAlbum } from '../../media/timing/hear.ts'
import { followMarks, marksAt } from '../../media/timing/marks.ts'
import type { Reading } from '../../media/timing/readings.ts'
import type { Entry } from '../destination/entries.ts'
import type { Analysis } from '../files/analyse.ts'
import type { Verdict } from '../judge/verdict.ts'
import type { Piece } from '../pieces/pieces.ts'
import { analyseMaster, mapSideBySide, type Tools } from '../tools.ts'
import { hasRecordedTiming, statedTempoOf, tempoOfPiece } from './timing.ts'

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

function asReading({ values: { pickup = 0, duration }, tempo }: CardSource): Reading | undefined {
  const beats = (time: number): number => Math.round(4 * secondsToBeats(time, tempo!)) / 4
  return tempo && duration ? { pickup: beats(pickup), length: beats(duration), tail: 0, probability: 1 } : undefined
}

/** Each master is heard among the others, and among the cards whose timing stays. */
async function listenTo({ album, pool }: Tools, jobs: UnheardJob[]): Promise<Job[]> {
  const settled = album.entries.filter(entry => entry.card && !jobs.some(job => job.entry === entry))
  const olds = jobs.map(({ old, tempo, isTimingKept }) => old && isTimingKept ? { master: old, tempo } : undefined)
  const audible = compact([...jobs, ...olds]).filter(({ tempo }) => tempo)
  const hearings = await Promise.all(audible.map(({ master: { spectrogram, marks }, tempo }) =>
    pool.run('hear', spectrogram, tempo!, marksAt(marks, tempo).start || undefined)))
  const guesses = guessAlbum(hearings, compact(settled.map(({ card }) => asReading(card!))))
  function guessOf(heard: UnheardJob): Guess {
    const { master, tempo } = heard
    const marks = marksAt(master.marks, tempo)
    const whole = { timing: { pickup: marks.start, duration: master.length - (marks.start ?? 0) }, probability: 0 }
    return followMarks(marks, guesses[audible.indexOf(heard)] ?? whole, master.length, tempo)
  }
  return jobs.map((job, index) => ({ ...job, guess: guessOf(job), oldGuess: olds[index] && guessOf(olds[index]) }))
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
