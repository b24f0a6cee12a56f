// Brings deleted cards back. One that the editor has removed gets its files, and its places in the album's lists.
import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { compact, pullAll, uniqBy } from 'lodash-es'
import { PlaceKeeper } from '../../album/change/places.ts'
import { slugOf } from '../../album/change/slug.ts'
import { listsOf, saveLists } from '../../album/change/slug-lists.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { looseName } from '../../album/read/folder.ts'
import type { Destination } from '../destination/destination.ts'
import type { Entry } from '../destination/entries.ts'
import { judgePieces } from '../judge/judge-pieces.ts'
import type { Verdict } from '../judge/verdict.ts'
import { isRemoved, type KeptFile, removedCardsOf } from '../destination/ledger.ts'
import type { Piece, Take } from '../pieces/pieces.ts'
import { orLeaveOut, type Tools } from '../tools.ts'
import { compareVersions } from '../names/versions.ts'

/** It tells an entry from the others after the album has been read again. */
const keptCardOf = ({ record }: Entry): string | undefined => record.removed?.files[0]!.keptAs

/** A file that two cards shared has gone with the second of them. */
function keptCopyOf({ root, entries }: Destination, own: KeptFile): string | undefined {
  const others = entries.flatMap(({ record }) => record.removed?.files ?? []).filter(({ file }) => file === own.file)
  if (!own.keptAs && existsSync(join(root, own.file))) return undefined
  const candidates = own.keptAs ? [own] : others
  return compact(candidates.map(({ keptAs }) => keptAs)).find(keptAs => existsSync(join(root, keptAs)))
}

/** @param take Stands in for a master that is no longer kept. */
async function bringBack({ album, changes }: Tools, entry: Entry, take: Take): Promise<void> {
  const { slug, record } = entry
  const { removed, ...rest } = record
  const [card, master] = removed!.files
  const namesake = album.source.cardFiles.find(json => looseName(slugOf(json)) === looseName(slug))
  if (namesake) {
    const message = `Its card cannot come back while ${namesake.file} has its slug, "${slug}".`
    throw new InputError(fault('slug-taken', { kind: 'card', slug, owner: namesake.file }, message))
  }

  using change = album.change()
  for (const own of uniqBy(removed!.files, 'file')) {
    const kept = keptCopyOf(album, own)
    if (kept) change.move(kept, own.file)
  }
  if (master && !change.sourceOf(join(album.root, master.file))) {
    const { dir, name } = posix.parse(master.file)
    await change.copyIn(take.path, posix.join(dir, `${name}.${take.type}`))
  }
  const others = removedCardsOf(album.root, album.entries.map(({ slug, record }) => ({ ...record, slug })))
  const lists = new PlaceKeeper(album.source, others).withCard(listsOf(album.source), { slug, places: removed!.places })
  saveLists(album.source, change, lists)
  album.commit(change, entry, rest)
  changes.push({ file: card!.file, message: `The card ${album.isDryRun ? 'would be' : 'is'} back as it was.` })
}

const latestOfEach = <Bounce extends { entry: Entry, piece: Piece }>(bounces: Bounce[]): Bounce[] =>
  uniqBy(bounces.toSorted((a, b) => compareVersions(b.piece.takes[0], a.piece.takes[0])), 'entry')

/** Gives the verdicts as they are with the cards back. A later bounce is then a new mix like any other. */
async function restoreRemoved(tools: Tools, verdicts: Verdict[]): Promise<Verdict[]> {
  const { album } = tools
  const removed = album.entries.filter(({ record }) => isRemoved(album.root, record))
  const unused = verdicts.filter(verdict => verdict.kind === 'unused').filter(({ entry }) => removed.includes(entry))
  // Two cards may share a master.
  const wanted = latestOfEach(unused.flatMap(({ entry: own, piece }) => removed
    .filter(entry => entry === own || entry.record.seen.includes(piece.takes[0].hash))
    .map(entry => ({ entry, piece }))))
  if (!wanted.length) return verdicts
  for (const { entry, piece } of wanted) {
    const [take] = piece.takes
    const fresh = album.entries.find(other => keptCardOf(other) === keptCardOf(entry))!
    await orLeaveOut(tools, take.file, () => bringBack(tools, fresh, take))
    await album.read()
  }
  const judged = await judgePieces(tools, verdicts.map(({ piece }) => piece))
  // One that could not come back has been told of, and must not come back blank.
  const isStillRemoved = (verdict: Verdict): boolean =>
    'entry' in verdict && isRemoved(album.root, verdict.entry.record)
  return judged.filter(verdict => !isStillRemoved(verdict))
}

/** Of a deleted card that was not kept, the latest bounce becomes a new piece. */
export async function restoreCards(tools: Tools, judged: Verdict[]): Promise<Verdict[]> {
  const verdicts = await restoreRemoved(tools, judged)
  const deleted = verdicts.filter(verdict => verdict.kind === 'unused').filter(({ entry }) => entry.state === 'deleted')
  const fresh = new Set<Verdict>(latestOfEach(deleted))
  pullAll(tools.album.entries, deleted.map(({ entry }) => entry))
  return verdicts.map(verdict => fresh.has(verdict) ? { piece: verdict.piece, kind: 'new' } : verdict)
}
