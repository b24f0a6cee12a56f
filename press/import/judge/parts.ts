// Finds the stems, instrumentals, clicks and the like among a folder's pieces, so that none becomes a master.
import { posix } from 'node:path'
import { difference, partition, range, uniq, xor } from 'lodash-es'
import { isFarSparser, isPartOf } from '../../media/timing/fullness.ts'
import { isSilent } from '../../media/timing/spectrogram.ts'
import type { Analysis } from '../files/analyse.ts'
import { baseTitleOf, isNameless, matchKey } from '../names/titles.ts'
import {
  isInStemsFolder, isOnlyLabel, isPartByName, namesAPart, newNoteIn, otherPartIn, partNamedBy, wordsIn,
} from '../names/part-names.ts'
import { areOtherTracks, EXCERPT, numberOf, type Piece, soundAlike, type Take } from '../pieces/pieces.ts'
import { titleFromName } from '../pieces/take-titles.ts'
import { compareVersions, type Version } from '../names/versions.ts'

/** A card's master, or a piece in the folder, of which another file may be a part */
export interface Mix {
  /** For messages */
  file: string
  /** Where it came from, if that is known */
  version?: Version
  /** Each `matchKey` by which it is known */
  names: string[]
  number?: number
  listen: () => Promise<Analysis | undefined>
  piece?: Piece
}

type Source = Pick<Mix, 'file' | 'version'>

/** A record may have this as a track beside the song itself. */
const RELEASED_TITLE = /(?:[([]|\s[-–—]\s)(?:instrumental|a ?cap+el+a|karaoke)(?: version| mix)?[)\]]?$/i

const baseKeyOf = (take: Take): string => matchKey(baseTitleOf(titleFromName(take)))

const pathOf = ({ version, file }: Source): string => version?.origin ?? file

const namedAsPart = (words: string, { file }: Source): string =>
  `It is marked as a stem or another cut ("${words}") of ${file}, and not as the full mix.`

const soundsLikePart = (take: Take, mix: Analysis): boolean =>
  isPartOf(take.spectrogram, mix.spectrogram) || isFarSparser(take.spectrogram, mix.spectrogram)

function doubtOfName(take: Take, mix: Source): string | undefined {
  const part = otherPartIn(take.origin, mix.version?.origin)
  return part && namedAsPart(part.words, mix)
}

/**
 * "Salt inst.wav" may have the title tag "Salt", and "Salt.wav" the tag "Salt (Instrumental)".
 * A shop's name may tell by its album, as in "Instrumentals - 01 Salt".
 */
function doubtOfTitle({ stem, plain, tags: { title } }: Take, mix: Source, sound: Analysis): string | undefined {
  const ofMix = wordsIn(`${posix.basename(pathOf(mix))} ${sound.tags.title ?? ''}`)
  const credit = partNamedBy(difference(wordsIn(plain.credits.join(' ')), ofMix))
  if (credit?.kind === 'sure') return namedAsPart(credit.words, mix)
  const part = title ? partNamedBy(difference(xor(wordsIn(stem), wordsIn(title)), ofMix)) : undefined
  return part && part.kind !== 'cut' ? namedAsPart(part.words, mix) : undefined
}

function doubtOfSound(take: Take, { file }: Source, sound: Analysis): string | undefined {
  if (isSilent(take.spectrogram)) return `It has the name of ${file}, but is silent.`
  if (!soundsLikePart(take, sound)) return undefined
  return `It lacks a part of the sound of ${file}, as a stem or an instrumental does.`
}

/** Words that are not known may name a part too, so the sound must bear them out. */
function doubtOfNote(take: Take, mix: Source, sound: Analysis): string | undefined {
  const note = newNoteIn(take.origin, pathOf(mix)).join(' ')
  if (!note) return undefined
  const isOtherSound = !soundAlike(take, sound) && !isPartOf(sound.spectrogram, take.spectrogram)
  if (!isOtherSound && take.length >= EXCERPT * sound.length) return undefined
  return `Its name adds "${note}", and it does not sound like a full mix of ${mix.file}.`
}

/** Why a file that would take a mix's place cannot be trusted to be a full mix too */
export function doubtOfMix(take: Take, mix: Source, sound?: Analysis): string | undefined {
  const byName = doubtOfName(take, mix)
  if (byName || !sound) return byName
  return doubtOfTitle(take, mix, sound) ?? doubtOfSound(take, mix, sound) ?? doubtOfNote(take, mix, sound)
}

function mixOf(piece: Piece): Mix {
  const [take] = piece.takes
  const names = uniq([baseKeyOf(take), matchKey(piece.title)])
  return { piece, names, file: take.file, version: take, number: numberOf(take), listen: async () => take }
}

/** Of a piece that has the name or the title of a card, or of another piece */
async function doubtOfNamesake(take: Take, mix: Mix): Promise<string | undefined> {
  const byName = isPartByName(take.origin) && doubtOfName(take, mix)
  if (byName) return byName
  const isVersion = mix.names.includes(baseKeyOf(take))
  const order = isVersion && mix.version ? compareVersions(take, mix.version, !mix.piece) : 0
  // An earlier version may well lack what a later one has, and so may a reprise.
  const title = take.tags.title ?? titleFromName(take)
  const mayBeOtherPiece = isNameless(title) || areOtherTracks(numberOf(take), mix.number)
  if (order < 0 || (!order && mayBeOtherPiece)) return undefined
  const sound = await mix.listen()
  if (!sound) return undefined
  // What would replace a card's master is judged against it later.
  if (order > 0 && mix.piece) return doubtOfMix(take, mix, sound)
  return doubtOfTitle(take, mix, sound) ?? doubtOfSound(take, mix, sound)
}

/** Of a piece whose name holds that of a mix, as "Salt bass" and "Salt/bass" do */
async function doubtOfLongerName(
  { takes: [take], title }: Piece, mixesNamed: (key: string) => Mix[],
): Promise<string | undefined> {
  if (RELEASED_TITLE.test(baseTitleOf(title))) return undefined
  const own = wordsIn(take.stem)
  const words = isOnlyLabel(own) ? [...wordsIn(posix.basename(take.folder)), ...own] : own
  const spans = range(words.length).flatMap(from => range(words.length, from).map(until => [from, until] as const))
  for (const [from, until] of spans) {
    const after = words.slice(until)
    const label = [...words.slice(0, from), ...after].filter(namesAPart)
    if (!label.length) continue
    for (const mix of mixesNamed(words.slice(from, until).join(''))) {
      const isOwnTrack = words === own && areOtherTracks(numberOf(take), mix.number)
      if (isOwnTrack || mix.names.includes(baseKeyOf(take))) continue
      const isPlain = words === own && isOnlyLabel(after) && partNamedBy(after)?.kind === 'sure'
      const sound = isPlain ? undefined : await mix.listen()
      if (isPlain || (sound && soundsLikePart(take, sound))) return namedAsPart(label.join(' '), mix)
    }
  }
  return undefined
}

/** Gives the reason for each piece that is only a part of another, or of a card. */
export async function findParts(pieces: Piece[], cards: Mix[]): Promise<Map<Piece, string>> {
  const parts = new Map<Piece, string>()
  const mixes = [...pieces.map(mixOf), ...cards]
  const byName = Map.groupBy(mixes.flatMap(mix => mix.names.map(name => ({ name, mix }))), ({ name }) => name)
  const hasMixes = mixes.some(mix => !isInStemsFolder(pathOf(mix)))

  async function doubtOf(piece: Piece): Promise<string | undefined> {
    const [take] = piece.takes
    const isOtherPart = (origin: string): boolean => isPartByName(origin) && !!otherPartIn(origin, take.origin)
    const couldBeItsMix = ({ piece: other }: Mix): boolean =>
      !other || (other !== piece && !parts.has(other) && !isOtherPart(other.takes[0].origin))
    const mixesNamed = (key: string): Mix[] => (byName.get(key) ?? []).map(({ mix }) => mix).filter(couldBeItsMix)
    const [rivals, ownCards] = partition(uniq(mixOf(piece).names.flatMap(mixesNamed)), 'piece')
    for (const rival of rivals) {
      const doubt = await doubtOfNamesake(take, rival)
      if (doubt) return doubt
    }
    if (ownCards.length) {
      const doubts = await Promise.all(ownCards.map(card => doubtOfNamesake(take, card)))
      return doubts.every(Boolean) ? doubts[0] : undefined
    }
    if (hasMixes && isInStemsFolder(take.origin)) return 'It lies in a folder of stems.'
    return doubtOfLongerName(piece, mixesNamed)
  }

  for (const piece of pieces) {
    const doubt = await doubtOf(piece)
    if (doubt) parts.set(piece, doubt)
  }
  return parts
}
