// Tells what each piece in a folder is to the album: new, known, a new bounce of a card, or unclear.
import { stat } from 'node:fs/promises'
import { memoize, partition } from 'lodash-es'
import { someOf } from '../../system/words.ts'
import { plainSlug } from '../../album/page-names.ts'
import { InputError } from '../../system/problems.ts'
import { type CardSource, isVideo } from '../../album/read/source.ts'
import { extensionOf, isWorseFormat } from '../../media/types.ts'
import { isSilent } from '../../media/timing/spectrogram.ts'
import type { Analysis, MasterFile } from '../files/analyse.ts'
import { cardFileOf, type Entry } from '../destination/destination.ts'
import { isKnownBySlug, namesOfEntry } from '../destination/entry-names.ts'
import { isNameless, matchKey, baseTitleOf } from '../names/titles.ts'
import { doubtOfMix, findParts, type Mix } from './parts.ts'
import {
  areOtherTracks, EXCERPT, isSameMix, latestVersions, numberOf, type Piece, plainlyAlike, SAME_MIX, soundAlike,
  type Take,
} from '../pieces/pieces.ts'
import { isInAssets } from '../files/scan.ts'
import { titleAsWritten, titleFromName } from '../pieces/take-titles.ts'
import type { Tools } from '../tools.ts'
import { compareVersions, hasVersionNumber, isLabelled, versionOf } from '../names/versions.ts'

export type Verdict = { piece: Piece } & (
  | { kind: 'new', resembles?: Entry }
  | { kind: 'revision', entry: Entry }
  | { kind: 'unused', entry: Entry, reason: string }
  | { kind: 'unclear', message: string }
)

/** A bounce that is this much older than a card's master was not made to replace it. */
const PLAINLY_OLDER_MS = 60_000

const HOW_TO_SAY = 'Nothing was replaced or added. If it is a new mix, put it in the place of the card\'s master. '
  + 'If it is another piece, give it a name of its own. Then add it again.'

export const masterFileOf = ({ master }: CardSource): MasterFile =>
  ({ kind: isVideo(master) ? 'video' : 'sound', path: master.path })

/** A card is read anew for each import, so its master is decoded once in each. */
const analysisOf = memoize((card: CardSource, { pool }: Tools) => pool.run('analyse', masterFileOf(card)))
analysisOf.cache = new WeakMap()

/** A card's present master, if it can be read */
export async function analyseMaster(tools: Tools, { card }: Entry): Promise<Analysis | undefined> {
  try {
    return card && await analysisOf(card, tools)
  }
  catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

const unclear = (piece: Piece, why: string): Verdict => ({ piece, kind: 'unclear', message: `${why} ${HOW_TO_SAY}` })
const unused = (piece: Piece, entry: Entry, reason: string): Verdict => ({ piece, kind: 'unused', entry, reason })
const revision = (piece: Piece, entry: Entry): Verdict => ({ piece, kind: 'revision', entry })

export const CARD_WAS_DELETED = 'Its card was deleted.'

function withoutCard(piece: Piece, entry: Entry): Verdict {
  const reason = entry.state === 'deleted'
    ? `${CARD_WAS_DELETED} To have it back, import with --restore.`
    : `Its card, ${cardFileOf(entry)}, has an error. Fix that, and add the file again.`
  return unused(piece, entry, reason)
}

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

/**
 * How a piece's name fits a card.
 * - `exactly`: it is the card's name, or that and a version number.
 * - `nearly`: it has another word, such as "new", which might be a part of another title.
 * - `by chance`: only a tag fits, or a name such as "Track 01".
 */
type Fit = 'exactly' | 'nearly' | 'by chance'

type NameTest = [(entry: Entry) => boolean, Fit]

/** The cards that a piece may be. Those that are there come before those that were deleted. */
function findNamesakes(entries: Entry[], { takes: [take], title }: Piece): { entries: Entry[], fit: Fit } {
  const names = [titleAsWritten(take), titleFromName(take)]
  const named = (text: string) => (entry: Entry): boolean =>
    namesOfEntry(entry).includes(matchKey(text)) || (isKnownBySlug(entry) && entry.slug === plainSlug(text))
  const tests: NameTest[] = [
    [({ record }) => record.master?.file === take.origin, 'exactly'],
    ...names.map((name): NameTest => [named(name), isNameless(name) ? 'by chance' : 'exactly']),
    ...names.map((name): NameTest => [named(baseTitleOf(name)), hasVersionNumber(take) ? 'exactly' : 'nearly']),
    [named(title), 'by chance'],
  ]
  for (const [test, fit] of tests) {
    const all = entries.filter(test)
    const [present, deleted] = partition(all, ({ state }) => state !== 'deleted')
    const sameTrack = present.filter(({ record }) => record.number !== undefined && record.number === numberOf(take))
    if (all.length) return { entries: [sameTrack, present, deleted].find(found => found.length)!, fit }
  }
  return { entries: [], fit: 'by chance' }
}

/** A card whose title is a part of a new piece's, as in "Salt (more bass)", and that sounds much the same */
async function findLookalike(tools: Tools, { takes: [take], title }: Piece): Promise<Entry | undefined> {
  for (const entry of tools.album.entries) {
    if (!entry.card || !namesOfEntry(entry).some(name => matchKey(title).includes(name))) continue
    const old = await analyseMaster(tools, entry)
    if (old && plainlyAlike(take, old, SAME_MIX)) return entry
  }
  return undefined
}

/** @param original The file in the folder from which the card's master came, if it is still there. */
async function judgeAgainst(tools: Tools, piece: Piece, entry: Entry, fit: Fit, original?: Take): Promise<Verdict> {
  const [take] = piece.takes
  const { record } = entry
  const { master } = entry.card!
  const file = cardFileOf(entry)
  const but = (doubt: string): Verdict => unclear(piece, `It has the name of ${file}, but ${doubt}.`)
  const old = original ?? await analyseMaster(tools, entry)
  const isUnlike = !!old && !soundAlike(take, old)
  const isPlainlyAlike = !!old && plainlyAlike(take, old)
  const isOtherTrack = areOtherTracks(numberOf(take), original ? numberOf(original) : record.number)
  const needsProof = fit === 'by chance' || (isOtherTrack && original)
  if (needsProof ? !isPlainlyAlike : isUnlike && (isOtherTrack || fit === 'nearly')) return { piece, kind: 'new' }
  if (isVideo(master) !== (take.kind === 'video')) return but('only one of the two is a video')
  if (isSilent(take.spectrogram)) return but('is silent')

  const last = original ?? (record.master && versionOf(record.master))
  const doubt = doubtOfMix(take, { file: master.file, version: last }, old)
  const order = last ? compareVersions(take, last, true) : Number(isLabelled(take))
  if (doubt && order >= 0) return unclear(piece, doubt)
  if (take.origin === last?.origin) return revision(piece, entry)
  if (fit === 'nearly' && !isPlainlyAlike) return but('with another word, and its sound does not settle it')
  if (order < 0) return unused(piece, entry, `It is an earlier version than the master of ${file}.`)
  if (order > 0 && hasVersionNumber(take)) return revision(piece, entry)

  const isWorse = isWorseFormat(take.type, extensionOf(master.file))
  if (isWorse && old && isSameMix(take, old)) return unused(piece, entry, `It is ${master.file} in another format.`)
  if (isUnlike) return but(`sounds like other music than ${master.file}`)
  if (old && take.length < old.length * EXCERPT) return but(`is far shorter than ${master.file}`)
  if (order > 0) return revision(piece, entry)
  if (original) return but(`so has ${original.file}, and nothing tells which is later`)
  const isOlder = take.modified < (last?.modified ?? (await stat(master.path)).mtimeMs) - PLAINLY_OLDER_MS
  return isOlder ? but(`is older than ${master.file}`) : revision(piece, entry)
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
export async function identify(tools: Tools, pieces: Piece[]): Promise<Verdict[]> {
  const verdicts = new Map<Piece, Verdict>()
  const originals = new Map<Entry, Take>()
  for (const piece of pieces) {
    const [take] = piece.takes
    const entry = tools.album.entryWith(take.hash)
    // A master that the band has put among the assets by hand is waiting for its card.
    const isWaiting = entry?.state === 'deleted' && !entry.record.seen.length
      && piece.takes.every(({ origin }) => isInAssets(origin))
    if (!entry || isWaiting) continue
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
