// Tells what each piece in a folder is to the album: new, known, a new bounce of a card, or unclear.
import { someOf } from '../../system/words.ts'
import { cardFileOf, type Entry, namesOfEntry } from '../destination/entries.ts'
import { isInAssets } from '../files/scan.ts'
import { isLabelled, versionOf } from '../names/versions.ts'
import { areOtherTracks, latestVersions, numberOf, type Piece, type Take } from '../pieces/pieces.ts'
import { analyseMaster, type Tools } from '../tools.ts'
import { findLookalike, findNamesakes } from './namesakes.ts'
import { judgeAgainst } from './new-mix.ts'
import { findParts, type Mix } from './parts.ts'
import { revision, unclear, unused, type Verdict, withoutCard } from './verdict.ts'

function judgeSeen(piece: Piece, entry: Entry): Verdict {
  const { card, record: { master }, hash } = entry
  const [take] = piece.takes
  if (!card) return withoutCard(piece, entry)
  const isInUse = take.hash === hash
  // The band has put it in place by hand, or has gone back to an earlier mix.
  if (master && take.hash !== master.hash && (isInUse || take.origin === master.file)) return revision(piece, entry)
  if (isInUse || take.hash === master?.hash) return unused(piece, entry, 'The album has this piece already.')
  return unused(piece, entry, `${cardFileOf(entry)} has another version of it.`)
}

async function judgeUnseen(tools: Tools, piece: Piece, originals: Map<Entry, Take>): Promise<Verdict> {
  const { album } = tools
  const [take] = piece.takes
  if (isInAssets(take.origin)) return { piece, kind: 'new' }
  // Another format of it is known.
  const twin = piece.takes.map(({ hash }) => album.entryWith(hash)).find(Boolean)
  if (twin) return twin.card ? revision(piece, twin) : withoutCard(piece, twin)
  const { entries, fit } = findNamesakes(album.entries, piece)
  const [entry] = entries
  if (!entry) return { piece, kind: 'new', resembles: await findLookalike(tools, piece) }
  if (entry.card && entries.length === 1) return judgeAgainst(tools, piece, entry, fit, originals.get(entry))
  if (fit === 'by chance') return { piece, kind: 'new' }
  if (entries.length === 1 || entry.state === 'deleted') return withoutCard(piece, entry)
  const isOtherTrack = entries.every(({ record }) => areOtherTracks(numberOf(take), record.number))
  if (isOtherTrack && !isLabelled(take)) return { piece, kind: 'new' }
  return unclear(piece, `It could be a new mix of ${someOf(entries.map(cardFileOf))}.`)
}

function mixOfCard(tools: Tools, entry: Entry, original?: Take): Mix {
  const { card, record } = entry
  return {
    file: card?.master.file ?? cardFileOf(entry),
    version: record.master && versionOf(record.master),
    names: namesOfEntry(entry),
    number: record.number,
    listen: async () => original ?? analyseMaster(tools, entry),
  }
}

/** The verdicts are in the order of the pieces. A piece that a later version supersedes has none. */
export async function judgePieces(tools: Tools, pieces: Piece[]): Promise<Verdict[]> {
  const verdicts = new Map<Piece, Verdict>()
  const originals = new Map<Entry, Take>()
  for (const piece of pieces) {
    const [take] = piece.takes
    const entry = tools.album.entryWith(take.hash)
    if (!entry) continue
    verdicts.set(piece, judgeSeen(piece, entry))
    if (take.hash === entry.hash) originals.set(entry, take)
  }
  // A deleted card may be brought back, and must then get its full mix.
  const open = pieces.filter(({ takes }) => (tools.album.entryWith(takes[0].hash)?.state ?? 'deleted') === 'deleted')
  const cards = tools.album.entries.map(entry => mixOfCard(tools, entry, originals.get(entry)))
  const parts = await findParts(open.filter(({ takes }) => !isInAssets(takes[0].origin)), cards)
  const wereMasters = new Set(tools.album.entries.map(({ record }) => record.master?.hash))
  for (const [piece, doubt] of parts) {
    if (!wereMasters.has(piece.takes[0].hash)) verdicts.set(piece, unclear(piece, doubt))
  }
  for (const piece of latestVersions(pieces.filter(piece => !verdicts.has(piece)))) {
    verdicts.set(piece, await judgeUnseen(tools, piece, originals))
  }

  const revisions = [...verdicts.values()].filter(verdict => verdict.kind === 'revision')
  for (const [entry, rivals] of Map.groupBy(revisions, ({ entry }) => entry)) {
    if (rivals.length === 1) continue
    const files = someOf(rivals.map(({ piece }) => piece.takes[0].file))
    const why = `${files} could each be the new master of ${cardFileOf(entry)}.`
    for (const { piece } of rivals) verdicts.set(piece, unclear(piece, why))
  }
  return pieces.flatMap(piece => verdicts.get(piece) ?? [])
}
