// Tells whether a file with a card's name is a new mix of it.
import { isVideo } from '../../album/read/source.ts'
import { isSilent } from '../../media/timing/spectrogram.ts'
import { extensionOf, isWorseFormat } from '../../media/types.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import { compareVersions, hasVersionNumber, isLabelled, versionOf } from '../names/versions.ts'
import {
  areOtherTracks, EXCERPT, isSameMix, numberOf, type Piece, plainlyAlike, soundAlike, type Take,
} from '../pieces/pieces.ts'
import { analyseMaster, type Tools } from '../tools.ts'
import type { Fit } from './namesakes.ts'
import { doubtOfMix } from './parts.ts'
import { revision, unclear, unused, type Verdict } from './verdict.ts'

/** A bounce that is this much older than a card's master was not made to replace it. */
const PLAINLY_OLDER_MS = 60_000

/** @param original The file in the folder from which the card's master came, if it is still there. */
export async function judgeAgainst(
  tools: Tools, piece: Piece, entry: Entry, fit: Fit, original?: Take,
): Promise<Verdict> {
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
  if (needsProof && !isPlainlyAlike) return { piece, kind: 'new' }
  if (isUnlike && (isOtherTrack || fit === 'nearly')) return { piece, kind: 'new' }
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
  if (!last) return but(`no version, such as "v2", to say that it is later than ${master.file}`)
  const isOlder = take.modified < last.modified - PLAINLY_OLDER_MS
  return isOlder ? but(`is older than ${master.file}`) : revision(piece, entry)
}
