// Carries out the verdicts on a folder's pieces: adds cards, replaces masters and times both.
import { compact, isEqual, mapValues, pick, round } from 'lodash-es'
import pLimit from 'p-limit'
import { type Tempo, tempoOf } from '../../../core/album/bars.ts'
import type { CardTiming } from '../../album/length.ts'
import { PROCESSES } from '../../system/pool.ts'
import type { Guess } from '../../media/timing/hear.ts'
import type { Analysis } from '../files/analyse.ts'
import { addCard, type DraftedCard, recordMaster, recordPiece } from './add-card.ts'
import { cardFileOf, type Entry } from '../destination/destination.ts'
import { analyseMaster, type Verdict } from '../judge/identify.ts'
import type { Piece } from '../pieces/pieces.ts'
import { hasGuessedTiming, type Heard, misfitOf, renumber, reviseCard, warnOfSurprises } from './revise-card.ts'
import { isInAssets } from '../files/scan.ts'
import { doubtWarning, guessTimings, statedTempoOf, tempoOfPiece, type Timed } from './timing.ts'
import { orLeaveOut, type Tools } from '../tools.ts'

export interface Tempos {
  /** On the command line */
  asked: Partial<Tempo>
  /** What the album's file will say */
  album: Partial<Tempo>
}

/** A card that is to be added, revised or timed again */
interface Job {
  piece?: Piece
  entry?: Entry
  now: Timed
  old?: Analysis
  /** The old master, where the band's own timing is kept */
  before?: Timed
  isTimingKept?: boolean
}

function noteUnused({ unused }: Tools, verdict: Verdict): void {
  const { takes: [best, ...others], earlier } = verdict.piece
  const note = (takes: Piece['earlier'], reasonOf: (hash: string) => string): void => {
    // An album that lies in the folder has copies of its own.
    for (const { file, hash, origin } of takes) if (!isInAssets(origin)) unused.push({ file, reason: reasonOf(hash) })
  }
  const inOtherFormat = `It is ${best.file} in another format.`
  if (verdict.kind === 'unused') note([best, ...others], () => verdict.reason)
  else note(others, hash => hash === best.hash ? `It is a copy of ${best.file}.` : inOtherFormat)
  note(earlier, () => `${best.file} is a later version of it.`)
}

function rememberUnused({ piece, entry }: Verdict & { kind: 'unused' }): void {
  const { record, hash, state } = entry
  // While a card has an error, or may come back with its old master, a new bounce of it must stay new.
  if (state === 'unreadable' || record.removed) return
  if (!record.master && piece.takes[0].hash === hash) recordMaster(record, piece)
  recordPiece(record, piece)
}

async function revisionJob(tools: Tools, entry: Entry, piece: Piece, tempo?: Tempo): Promise<Job> {
  const old = await analyseMaster(tools, entry)
  const isTimingKept = !await hasGuessedTiming(tools, entry, old)
  const before = isTimingKept && old ? { master: old, tempo } : undefined
  return { piece, entry, now: { master: piece.takes[0], tempo }, old, before, isTimingKept }
}

/** A guess is made again when the album's tempo is no longer the one that it was made at. */
async function retimingJob(tools: Tools, entry: Entry, { asked, album }: Tempos): Promise<Job | undefined> {
  const { timing } = entry.record
  const then = timing ? tempoOf(pick(timing, 'bpm', 'beatsPerBar')) : entry.card!.tempo
  if (!album.bpm || isEqual(then, tempoOf(album))) return undefined
  const master = await analyseMaster(tools, entry)
  if (!master || !await hasGuessedTiming(tools, entry, master)) return undefined
  return { entry, now: { master, tempo: tempoOfPiece(master.marks, asked, album) } }
}

async function planJobs(tools: Tools, verdicts: Verdict[], tempos: Tempos): Promise<Job[]> {
  const limit = pLimit(PROCESSES + 1)
  const jobs = compact(await limit.map(verdicts, (verdict) => {
    const { piece } = verdict
    const tempo = tempoOfPiece(statedTempoOf(piece), tempos.asked, tempos.album)
    if (verdict.kind === 'revision') return revisionJob(tools, verdict.entry, piece, tempo)
    return verdict.kind === 'new' ? { piece, now: { master: piece.takes[0], tempo } } as Job : undefined
  }))
  const revised = new Set(jobs.map(({ entry }) => entry))
  const others = tools.album.entries.filter(entry => entry.card && !revised.has(entry))
  return [...jobs, ...compact(await limit.map(others, entry => retimingJob(tools, entry, tempos)))]
}

/** Warns of a doubt. It is kept with the next best reading, for the editor. */
function noteGuess({ report }: Tools, entry: Entry, title: string, guess: Guess, tempo?: Tempo): void {
  const doubt = doubtWarning(title, guess, tempo)
  if (doubt) report.warn({ file: cardFileOf(entry) }, doubt)
  const next = guess.doubt?.kind === 'tail' ? undefined : guess.next
  entry.record.next = next && mapValues(next, length => length && round(length, 6)) as CardTiming
  entry.record.doubt = doubt
}

async function revise(tools: Tools, job: Job, guesses: Map<Timed, Guess>, tempo?: Tempo): Promise<void> {
  const { report } = tools
  const { entry, piece, now, before, isTimingKept } = job
  const { values, sourceOf } = entry!.card!
  const guess = guesses.get(now)!
  await reviseCard(tools, entry!, piece, isTimingKept ? undefined : guess.timing, tempo)
  if (piece) warnOfSurprises(report, entry!, piece.takes[0], job.old)
  const heard = (timed: Timed): Heard => ({ length: timed.master.length, guess: guesses.get(timed)! })
  const misfit = isTimingKept && misfitOf(values, heard(now), before && heard(before), tempo)
  const kept = `"${values.title}" keeps your timing, which no longer fits.`
  if (misfit) {
    report.warn({ ...sourceOf('duration'), inEditor: `${kept} ${misfit.inEditor}` }, `${kept} ${misfit.message}`)
  }
  if (!isTimingKept) noteGuess(tools, entry!, values.title, guess, tempo)
}

function guessFor(tools: Tools, jobs: Job[]): Promise<Map<Timed, Guess>> {
  const unsettled = new Set(jobs.map(({ entry }) => entry))
  const settled = compact(tools.album.entries.filter(entry => !unsettled.has(entry)).map(({ card }) => card))
  return guessTimings(tools, jobs.flatMap(({ now, before }) => compact([now, before])), settled)
}

/** Gives one card a new master, and leaves all others as they are. */
export async function replaceMaster(tools: Tools, entry: Entry, piece: Piece): Promise<void> {
  const { tempo } = entry.card!
  const job = await revisionJob(tools, entry, piece, tempoOfPiece(statedTempoOf(piece), {}, tempo ?? {}))
  await revise(tools, job, await guessFor(tools, [job]), tempo)
  tools.album.saveLedger()
}

/** Gives the new cards, and the entry that each piece belongs to. */
export async function importMasters(
  tools: Tools, verdicts: Verdict[], tempos: Tempos,
): Promise<{ cards: DraftedCard[], owners: Map<Piece, Entry> }> {
  const { album, report } = tools
  const tempo = tempoOf(tempos.album)
  const owners = new Map<Piece, Entry>()
  for (const verdict of verdicts) {
    const { piece } = verdict
    noteUnused(tools, verdict)
    if ('entry' in verdict) owners.set(piece, verdict.entry)
    if ('entry' in verdict && (verdict.kind === 'revision' || verdict.entry.hash === piece.takes[0].hash)) {
      renumber(tools, verdict.entry, piece)
    }
    if (verdict.kind === 'unused') rememberUnused(verdict)
    if (verdict.kind === 'unclear') report.warn({ file: piece.takes[0].file }, verdict.message)
    if (verdict.kind === 'new' && verdict.resembles) {
      const news = `It sounds much like ${cardFileOf(verdict.resembles)}, `
        + 'but has another name. It gets a card of its own, and nothing is replaced. If it is a new mix,'
      const inEditor = `${news} choose it as that card's master, and remove the new card.`
      report.warn({ file: piece.takes[0].file, inEditor },
        `${news} put it in the place of that card's master, delete the new card, and import again.`)
    }
  }

  const jobs = await planJobs(tools, verdicts, tempos)
  const guesses = await guessFor(tools, jobs)
  const cards: DraftedCard[] = []
  for (const job of jobs) {
    const { piece, entry, now } = job
    await orLeaveOut(report, piece?.takes[0].file ?? cardFileOf(entry!), async () => {
      if (entry) return revise(tools, job, guesses, tempo)
      const guess = guesses.get(now)!
      const added = await addCard(album, piece!, guess.timing, tempo)
      cards.push(added.card)
      owners.set(piece!, added.entry)
      noteGuess(tools, added.entry, added.card.title, guess, tempo)
    })
  }
  return { cards, owners }
}
