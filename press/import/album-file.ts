// What an import settles for the whole album: its title, its artist and its tempo.
import { basename } from 'node:path'
import { compact, maxBy, pickBy } from 'lodash-es'
import type { Tempo } from '../../core/album/bars.ts'
import { newJson } from '../album/json/edit.ts'
import { foldKey } from '../album/read/keys/spelling.ts'
import { sharedTempoOf } from '../media/timing/pulse.ts'
import { fault } from '../system/fault.ts'
import type { Destination } from './destination/destination.ts'
import { statedTempoOf } from './masters/timing.ts'
import { titleOfFolder } from './names/titles.ts'
import type { Piece } from './pieces/pieces.ts'
import type { Tools } from './tools.ts'

/** Says nothing of the record, so the album's own folder gives the title. */
const PLAIN_FOLDER = /^(?:masters?|bounces?|exports?|mix(?:es)?|audio|tracks|wavs?)$/i
const PIECES_FOR_TEMPO = 24

/** The value that more than half of those which have one share */
function commonest<T>(all: (T | undefined)[]): T | undefined {
  const values = compact(all)
  const largest = maxBy([...Map.groupBy(values, value => value).values()], 'length') ?? []
  return largest.length > values.length / 2 ? largest[0] : undefined
}

const sharedTag = (pieces: Piece[], key: 'album' | 'artist'): string | undefined =>
  commonest(pieces.map(({ takes }) => takes.map(({ tags }) => tags[key]).find(Boolean)))
  ?? commonest(pieces.map(({ takes }) => takes[0].plain[key]))

/** As `init` leaves it: no cards, and no key but a title. */
const isBlank = ({ cardCount, values, source }: Destination): boolean =>
  !cardCount && !!values && Object.keys(source.albumFile.written!).length === 1

/** An album that has a tempo keeps it. One that has none takes the caller's, and a new one also its files'. */
export function albumTempoOf({ album, report }: Tools, pieces: Piece[], asked: Partial<Tempo>): Partial<Tempo> {
  if (!album.hasAlbumFile || isBlank(album)) {
    const stated = pieces.map(statedTempoOf)
    const metre = commonest(stated.map(({ beatsPerBar }) => beatsPerBar))
    const beatsPerBar = asked.beatsPerBar ?? (metre === 4 ? undefined : metre)
    return { bpm: asked.bpm ?? commonest(stated.map(({ bpm }) => bpm)), beatsPerBar }
  }
  if (!album.values) return album.tempo ?? {}
  const { bpm, beatsPerBar } = album.values
  if (!bpm) return { bpm: asked.bpm, beatsPerBar: asked.beatsPerBar ?? beatsPerBar }
  for (const key of ['bpm', 'beatsPerBar'] as const) {
    if (!asked[key] || asked[key] === album.values[key]) continue
    const message = 'This file and the earlier cards are left as they are. '
      + `To play at the new tempo, set "${key}": ${asked[key]} here, and import again.`
    report.warn({ file: album.albumFile }, fault('own-kept', { part: 'tempo' }, message))
  }
  return { bpm, beatsPerBar }
}

export function likelyTempoOf(pieces: Piece[]): number | undefined {
  return commonest(pieces.map(piece => statedTempoOf(piece).bpm))
    ?? sharedTempoOf(pieces.slice(0, PIECES_FOR_TEMPO).map(({ takes }) => takes[0].spectrogram))
}

/** @param root The imported folder. */
export function writeAlbumFile({ album, changes }: Tools, pieces: Piece[], root: string, tempo: Partial<Tempo>): void {
  const { albumFile: file, values } = album
  using change = album.change()
  if (!album.hasAlbumFile) {
    const title = sharedTag(pieces, 'album') ?? titleOfFolder(PLAIN_FOLDER.test(basename(root)) ? album.root : root)
    change.create(file, newJson({ title, artist: sharedTag(pieces, 'artist'), ...tempo }))
  }
  else if (isBlank(album)) {
    const isFolderName = foldKey(values!.title) === foldKey(basename(album.root))
    const title = isFolderName ? sharedTag(pieces, 'album') : undefined
    change.setKeys(file, pickBy({ title, artist: sharedTag(pieces, 'artist'), ...tempo }))
  }
  else if (values && !values.bpm && tempo.bpm) {
    change.setKeys(file, tempo.beatsPerBar === values.beatsPerBar ? { bpm: tempo.bpm } : { ...tempo })
    changes.push({ file, message: `The tempo is now ${tempo.bpm} bpm.` })
  }
  change.commit()
}
