// Carries out the verdicts on a folder's pieces: adds cards, replaces masters and tells of the rest.
import type { Tempo } from '../../../core/album/bars.ts'
import { fault } from '../../system/fault.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import { isInAssets } from '../files/scan.ts'
import type { Verdict } from '../judge/verdict.ts'
import type { Piece, Take } from '../pieces/pieces.ts'
import { orLeaveOut, type Tools } from '../tools.ts'
import { addCard, type AddedCard, recordMaster, recordPiece } from './add-card.ts'
import type { Job } from './plan.ts'
import { renumber, reviseCard } from './revise-card.ts'

const HOW_TO_SAY = 'Nothing was replaced or added. If it is a new mix, put it in the place of the card\'s master. '
  + 'If it is another piece, give it a name of its own. Then add it again.'

function noteUnused({ unused }: Tools, verdict: Verdict): void {
  const { takes, earlier } = verdict.piece
  const [best] = takes
  function note({ file, origin }: Take, reason: string, isDeletedCard?: true): void {
    // An album that lies in the folder has copies of its own.
    if (!isInAssets(origin)) unused.push({ file, reason, isDeletedCard })
  }
  for (const take of takes) {
    if (verdict.kind === 'unused') note(take, verdict.reason, verdict.entry.state === 'deleted' || undefined)
    else if (take.hash !== best.hash) note(take, `It is ${best.file} in another format.`)
    else if (take !== best) note(take, `It is a copy of ${best.file}.`)
  }
  for (const take of earlier) note(take, `${best.file} is a later version of it.`)
}

function rememberUnused({ piece, entry }: Verdict & { kind: 'unused' }): void {
  const { record, hash, state } = entry
  // While a card has an error, or may come back with its old master, a new bounce of it must stay new.
  if (state === 'unreadable' || record.removed) return
  if (!record.master && piece.takes[0].hash === hash) recordMaster(record, piece)
  recordPiece(record, piece)
}

function noteVerdict(tools: Tools, verdict: Verdict): void {
  const { report, used } = tools
  const { kind, piece } = verdict
  const [{ file, hash }] = piece.takes
  noteUnused(tools, verdict)
  // If the verdict cannot be carried out, the file gets a warning instead.
  if (kind === 'new' || kind === 'revision') used.add(file)
  if (kind === 'revision' || (kind === 'unused' && verdict.entry.hash === hash)) renumber(tools, verdict.entry, piece)
  if (kind === 'unused') rememberUnused(verdict)
  if (kind === 'unclear') report.warn({ file }, fault('unclear-master', {}, `${verdict.why} ${HOW_TO_SAY}`))
  if (kind === 'new' && verdict.resembles) {
    const card = cardFileOf(verdict.resembles)
    const message = `It sounds much like ${card}, but has another name. `
      + 'It gets a card of its own, and nothing is replaced. '
      + 'If it is a new mix, put it in the place of that card\'s master, delete the new card, and import again.'
    report.warn({ file }, fault('resembles-card', { card }, message))
  }
}

/** Gives the new cards, and the entry that each piece belongs to. */
export async function importMasters(
  tools: Tools, verdicts: Verdict[], jobs: Job[], albumTempo?: Tempo,
): Promise<{ cards: AddedCard[], owners: Map<Piece, Entry> }> {
  const cards: AddedCard[] = []
  const owners = new Map<Piece, Entry>()
  for (const verdict of verdicts) {
    noteVerdict(tools, verdict)
    if ('entry' in verdict) owners.set(verdict.piece, verdict.entry)
  }
  for (const job of jobs) {
    const { piece, entry, guess } = job
    await orLeaveOut(tools, piece?.takes[0].file ?? cardFileOf(entry!), async () => {
      if (entry) return reviseCard(tools, entry, job, albumTempo)
      const added = await addCard(tools, piece!, guess, albumTempo)
      cards.push(added.card)
      owners.set(piece!, added.entry)
    })
  }
  return { cards, owners }
}
