import { mkdtempDisposable, realpath } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { compact, maxBy } from 'lodash-es'
import pLimit from 'p-limit'
import type { OnProgress } from '../album.ts'
import { Pool, PROCESSES } from '../pool.ts'
import { someOf } from '../check/words.ts'
import { type Problem, Report } from '../problems.ts'
import { ArtMatcher, type Side } from './art.ts'
import { addCard, type DraftedCard, lengthOf, refuseFullAlbum } from './card.ts'
import { copyCardArt, firstUsable } from './copy-art.ts'
import { findPieces } from './find-pieces.ts'
import { lyricsOf } from './lyrics.ts'
import { tidyTitle } from './names.ts'
import type { Piece } from './pieces.ts'
import { type Found, scanFolder } from './scan.ts'
import { ALBUM_FILE, Destination } from './destination.ts'
import type { Tags } from './tags.ts'
import type { Tempo } from './tail.ts'
import { orLeaveOut, type Tools } from './tools.ts'

export interface Draft {
  cards: DraftedCard[]
  /** New art for earlier cards */
  art: string[]
  earlierCards: number
  /** Good masters that were not needed */
  unused: { file: string, reason: string }[]
  problems: Problem[]
}

/** No slug starts with "_", so no card can take this for its own back. */
const DECK_BACK = '_deck'
/** Says nothing of the record, so the album's own folder gives the title. */
const PLAIN_FOLDER = /^(?:masters?|bounces?|exports?|mix(?:es)?|audio|tracks|wavs?)$/i
const SIDES: Side[] = ['front', 'back']

const tagOf = <Key extends keyof Tags>({ takes }: Piece, key: Key): Tags[Key] => takes.find(({ tags }) => tags[key])?.tags[key]

/** The value that more than half of the tagged pieces share */
function sharedTag<Key extends keyof Tags>(pieces: Piece[], key: Key): Tags[Key] {
  const values = compact(pieces.map(piece => tagOf(piece, key)))
  const commonest = maxBy([...Map.groupBy(values, value => value).values()], 'length') ?? []
  return commonest.length > values.length / 2 ? commonest[0] : undefined
}

async function writeAlbumFile(tools: Tools, matcher: ArtMatcher, pieces: Piece[], folderName: string, tempo: Partial<Tempo>): Promise<void> {
  const art = await firstUsable(tools, matcher.forDeck())
  await tools.destination.write(ALBUM_FILE, {
    title: sharedTag(pieces, 'album') ?? (tidyTitle(folderName, { isNumbered: false }) || 'Untitled'),
    artist: sharedTag(pieces, 'artist'),
    ...tempo,
    back: art && await tools.destination.copy(art, 'back', DECK_BACK),
  })
}

function unusedTakes({ takes: [best, ...others] }: Piece, isKnown: boolean): Draft['unused'] {
  // An album that lies in the folder has a copy of each master.
  if (isKnown) return [best, ...others].filter(({ file }) => !file.startsWith('assets/')).map(({ file }) => ({ file, reason: 'The album has this piece already.' }))
  return others.map(({ file, hash }) => ({ file, reason: hash === best.hash ? `It is a copy of ${best.file}.` : `It is ${best.file} in another format.` }))
}

function warnOfNamesakes(report: Report, cards: DraftedCard[]): void {
  for (const [title, [first, ...others]] of Map.groupBy(cards, ({ title }) => title)) {
    if (others.length) report.warn({ file: first!.from }, `"${title}" is also the title of ${someOf(others.map(({ from }) => from))}. Each has a card: retitle them, or delete each unwanted version's card and its file in the imported folder.`)
  }
}

function warnOfSpareArt(report: Report, folder: string, found: Found[], matcher: ArtMatcher, pieces: Piece[]): void {
  const matched = new Set([...matcher.forDeck(), ...pieces.flatMap(piece => SIDES.flatMap(side => matcher.forPiece(piece, side)))])
  const spare = found.filter(art => art.kind === 'image' && !matched.has(art) && !art.file.startsWith('assets/'))
  if (spare.length) report.warn({ file: folder }, `No master has the name of ${someOf(spare.map(({ file }) => file))}. Name a picture as its master is named, and import again.`)
}

/** Adds a card to an album for each piece in a folder that it lacks. The album is made if need be. */
export async function draftAlbum(folder: string, albumDir: string, asked: Partial<Tempo> = {}, onProgress?: OnProgress): Promise<Draft> {
  const report = new Report()
  const root = await realpath(folder)
  const albumRoot = await realpath(albumDir).catch(() => resolve(albumDir))
  const destination = await Destination.open(albumRoot)
  const earlierCards = destination.cardCount
  await using pool: Tools['pool'] = new Pool(new URL('./worker.ts', import.meta.url))
  await using scratch = await mkdtempDisposable(join(tmpdir(), 'shuffledeck-'))
  const tools = { pool, destination, report, scratch: scratch.path }

  const found = await scanFolder(tools, root, albumRoot)
  const pieces = await findPieces(tools, found, onProgress)
  const matcher = new ArtMatcher(found.filter(({ kind }) => kind === 'image' || kind === 'video'), pieces)
  const texts = new ArtMatcher(found.filter(({ kind }) => kind === 'text'), pieces)
  const albumBpm = asked.bpm ?? destination.album?.bpm ?? sharedTag(pieces, 'bpm')
  const beatsPerBar = asked.beatsPerBar ?? destination.album?.beatsPerBar ?? 4

  const cards: DraftedCard[] = []
  const unused: Draft['unused'] = []
  const needingArt: { piece: Piece, slug: string, sides: Side[], isNew: boolean }[] = []
  for (const piece of pieces) {
    const known = piece.takes.find(({ hash }) => destination.holds(hash))
    const earlier = known && destination.cardOf(known.hash)
    if (earlier) needingArt.push({ piece, slug: earlier.slug, sides: SIDES.filter(side => !earlier[side] && !earlier.values[side]), isNew: false })
    unused.push(...unusedTakes(piece, !!known))
    if (known) continue
    const bpm = asked.bpm ?? tagOf(piece, 'bpm') ?? albumBpm
    const length = await orLeaveOut(report, piece.takes[0].file, () => (refuseFullAlbum(destination), lengthOf(piece, bpm ? { bpm, beatsPerBar } : undefined)))
    if (!length) continue
    const card = await addCard(destination, piece, length, await lyricsOf(tools, texts, piece))
    cards.push(card)
    needingArt.push({ piece, slug: card.slug, sides: piece.takes[0].kind === 'video' ? ['back'] : SIDES, isNew: true })
  }
  const art = await pLimit(PROCESSES).map(needingArt, async ({ piece, slug, sides, isNew }) => {
    const files = await copyCardArt(tools, matcher, piece, slug, sides)
    return isNew ? [] : files
  })

  if (!destination.hasAlbumFile && destination.cardCount) await writeAlbumFile(tools, matcher, pieces, basename(PLAIN_FOLDER.test(basename(root)) ? albumRoot : root), { bpm: albumBpm, beatsPerBar: asked.beatsPerBar })
  else if (destination.album && asked.bpm && asked.bpm !== destination.album.bpm) {
    report.warn({ file: ALBUM_FILE }, `This file and the earlier cards are left as they are. To play at the new tempo, set "bpm": ${asked.bpm} here.`)
  }
  warnOfNamesakes(report, cards)
  warnOfSpareArt(report, folder, found, matcher, pieces)
  return { cards, art: art.flat(), earlierCards, unused, problems: report.problems }
}
