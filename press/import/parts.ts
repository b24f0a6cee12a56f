// Finds the stems, instrumentals, clicks and the like among a folder's pieces, so that none becomes a master.
import { posix } from 'node:path'
import { difference, partition, range, uniq } from 'lodash-es'
import { isFarSparser, isPartOf } from '../timing/fullness.ts'
import { isSilent } from '../timing/spectrogram.ts'
import type { Analysis } from './analyse.ts'
import { baseTitleOf, matchKey } from './names.ts'
import {
  isInStemsFolder, isOnlyLabel, isPartByName, namesAPart, newNoteIn, otherPartIn, partNamedBy, wordsIn,
} from './part-names.ts'
import { areOtherTracks, EXCERPT, numberOf, type Piece, soundAlike, type Take } from './pieces.ts'
import { titleFromName } from './titles.ts'
import { compareVersions } from './versions.ts'

/** A card's master, or a piece in the folder, of which another file may be a part */
export interface Mix {
  /** For messages */
  file: string
  origin?: string
  /** Each `matchKey` by which it is known */
  names: string[]
  number?: number
  listen: () => Promise<Analysis | undefined>
  piece?: Piece
}

/** A record may have this as a track beside the song itself. */
const RELEASED_TITLE = /(?:[([]|\s[-–—]\s)(?:instrumental|a ?cap+el+a|karaoke)(?: version| mix)?[)\]]?$/i

const baseKeyOf = (take: Take): string => matchKey(baseTitleOf(titleFromName(take)))

const namedAsPart = (words: string, file: string): string =>
  `Its name or folder ("${words}") marks it as a stem or another cut of ${file}, and not as the full mix.`

const soundsLikePart = (take: Take, mix: Analysis): boolean =>
  isPartOf(take.spectrogram, mix.spectrogram) || isFarSparser(take.spectrogram, mix.spectrogram)

function doubtOfName(take: Take, { file, origin }: Pick<Mix, 'file' | 'origin'>): string | undefined {
  const part = otherPartIn(take.origin, origin)
  return part && namedAsPart(part.words, file)
}

/** Why a file with a mix's name or title tag cannot be trusted to be a full mix too */
export function doubtOfMix(take: Take, mix: Pick<Mix, 'file' | 'origin'>, sound?: Analysis): string | undefined {
  const byName = doubtOfName(take, mix)
  if (byName) return byName
  const mixWords = wordsIn(posix.basename(mix.origin ?? mix.file))
  const part = take.tags.title && partNamedBy(difference(wordsIn(take.stem), wordsIn(take.tags.title), mixWords))
  if (part && part.kind !== 'cut') return namedAsPart(part.words, mix.file)
  if (!sound) return undefined
  if (isSilent(take.spectrogram)) return `It has the name of ${mix.file}, but is silent.`
  if (soundsLikePart(take, sound)) {
    return `It lacks a part of the sound of ${mix.file}, as a stem or an instrumental does.`
  }

  const note = newNoteIn(take.origin, mix.origin ?? mix.file).join(' ')
  if (!note) return undefined
  const isOtherSound = !soundAlike(take, sound) && !isPartOf(sound.spectrogram, take.spectrogram)
  if (!isOtherSound && take.length >= EXCERPT * sound.length) return undefined
  return `Its name adds "${note}", and it does not sound like a full mix of ${mix.file}.`
}

function mixOf(piece: Piece): Mix {
  const [take] = piece.takes
  const names = uniq([baseKeyOf(take), matchKey(piece.title)])
  return { piece, names, file: take.file, origin: take.origin, number: numberOf(take), listen: async () => take }
}

/** Of a piece whose name or title is that of another in the folder */
function doubtAmongNamesakes({ takes: [take], title }: Piece, mix: Mix): string | undefined {
  const [other] = mix.piece!.takes
  const byName = isPartByName(take.origin) && doubtOfName(take, mix)
  if (byName) return byName
  const order = compareVersions(take, other)
  const isNamesake = baseKeyOf(take) === baseKeyOf(other)
  const isOwnTrack = areOtherTracks(numberOf(take), mix.number) && order <= 0
  // An earlier version may well lack what a later one has.
  if (isOwnTrack || (isNamesake && order < 0) || (!isNamesake && title !== mix.piece!.title)) return undefined
  const couldWin = order > 0 && isNamesake
  return couldWin || !isNamesake || soundsLikePart(take, other) ? doubtOfMix(take, mix, other) : undefined
}

/** Of a piece whose name holds that of a mix, as "Salt bass" and "Salt/bass" do */
async function doubtOfLongerName(
  { takes: [take], title }: Piece, mixesNamed: (key: string) => Mix[],
): Promise<string | undefined> {
  const own = wordsIn(take.stem)
  const words = isOnlyLabel(own) ? [...wordsIn(posix.basename(take.folder)), ...own] : own
  const spans = range(words.length).flatMap(from => range(words.length, from).map(until => [from, until] as const))
  for (const [from, until] of spans) {
    const after = words.slice(until)
    const label = [...words.slice(0, from), ...after].filter(namesAPart)
    if (!label.length) continue
    for (const mix of mixesNamed(words.slice(from, until).join(''))) {
      const isOwnTrack = areOtherTracks(numberOf(take), mix.number) || RELEASED_TITLE.test(baseTitleOf(title))
      if (isOwnTrack || mix.names.includes(baseKeyOf(take))) continue
      const isPlain = words === own && isOnlyLabel(after) && partNamedBy(after)?.kind === 'sure'
      const sound = isPlain ? undefined : await mix.listen()
      if (isPlain || (sound && soundsLikePart(take, sound))) return namedAsPart(label.join(' '), mix.file)
    }
  }
  return undefined
}

/**
 * Of a piece that has the name of these cards. If it may be a mix of any one, it is judged against that later.
 * @param hasRivals The folder has other versions of it, which it must not supersede meanwhile.
 */
async function doubtAmongCards(take: Take, cards: Mix[], hasRivals: boolean): Promise<string | undefined> {
  const doubts = await Promise.all(cards.map(async (card) => {
    const byName = isPartByName(take.origin) && doubtOfName(take, card)
    if (byName || !hasRivals || areOtherTracks(numberOf(take), card.number)) return byName || undefined
    const sound = await card.listen()
    return sound && soundsLikePart(take, sound) ? doubtOfMix(take, card, sound) : undefined
  }))
  return doubts.every(Boolean) ? doubts[0] : undefined
}

/** Gives the reason for each piece that is only a part of another, or of a card. */
export async function findParts(pieces: Piece[], cards: Mix[]): Promise<Map<Piece, string>> {
  const parts = new Map<Piece, string>()
  const mixes = [...pieces.map(mixOf), ...cards]
  const byName = Map.groupBy(mixes.flatMap(mix => mix.names.map(name => ({ name, mix }))), ({ name }) => name)
  const hasMixes = mixes.some(({ origin = '' }) => !isInStemsFolder(origin))

  async function doubtOf(piece: Piece): Promise<string | undefined> {
    const [take] = piece.takes
    const couldBeItsMix = ({ piece: other, origin = '' }: Mix): boolean =>
      !other || (other !== piece && !parts.has(other) && !(isPartByName(origin) && otherPartIn(origin, take.origin)))
    const mixesNamed = (key: string): Mix[] => (byName.get(key) ?? []).map(({ mix }) => mix).filter(couldBeItsMix)
    const [rivals, ownCards] = partition(uniq(mixOf(piece).names.flatMap(mixesNamed)), 'piece')
    for (const rival of rivals) {
      const doubt = doubtAmongNamesakes(piece, rival)
      if (doubt) return doubt
    }
    if (ownCards.length) return doubtAmongCards(take, ownCards, rivals.length > 0)
    if (hasMixes && isInStemsFolder(take.origin)) return 'It lies in a folder of stems.'
    return doubtOfLongerName(piece, mixesNamed)
  }

  for (const piece of pieces) {
    const doubt = await doubtOf(piece)
    if (doubt) parts.set(piece, doubt)
  }
  return parts
}
