// Brings in what goes with the masters: each card's pictures and lyrics, and the deck's back.
import pLimit from 'p-limit'
import { someOf } from '../check/words.ts'
import { PROCESSES } from '../pool.ts'
import { isVideo } from '../read/album.ts'
import { ArtMatcher, type Side, type Subject, subjectOf } from './art.ts'
import { type ArtSlot, DECK_BACK, importArt, taggedPicture } from './copy-art.ts'
import { cardFileOf, type Entry } from './destination.ts'
import { importLyrics } from './lyrics.ts'
import type { Piece } from './pieces.ts'
import { type Found, isInAssets } from './scan.ts'
import type { Tools } from './tools.ts'

const SIDES: Side[] = ['front', 'back']
/** Unlike a stray .txt or .pdf, these are meant for a piece. */
const TIMED_LYRICS = ['lrc', 'srt', 'vtt', 'ass', 'ttml']

/** Gives the files that have filled an empty side. */
async function importCardArt(tools: Tools, matcher: ArtMatcher, entry: Entry, subject: Subject): Promise<string[]> {
  const { slug, card, record } = entry
  const isOwnFace = card ? isVideo(card.master) : subject.takes[0]?.kind === 'video'
  const files: string[] = []
  for (const side of isOwnFace ? ['back'] as const : SIDES) {
    const current = card?.[side]
    // A new card takes a picture that waits under its slug.
    if (!current && tools.album.filesOf(side, slug).length) continue
    const isNamed = !!card?.values[side]
    const slot: ArtSlot = { folder: side, slug, current, isNamed, owner: cardFileOf(entry), record }
    const takesTag = side === 'front' && (!current || record.front?.isTag)
    const tagged = takesTag ? await taggedPicture(tools, subject.takes) : []
    const file = await importArt(tools, slot, [...matcher.forSubject(subject, side), ...tagged])
    if (file) files.push(file)
  }
  return files
}

async function importDeckBack(tools: Tools, candidates: Found[], isNewAlbum: boolean): Promise<string | undefined> {
  const { album } = tools
  const { source: { back: current }, deckRecord: record, albumFile: owner, values } = album
  // A band that has taken the back out of use, or has a broken one, is not given another.
  const isSetAside = !current && (values?.back || album.filesOf('back', DECK_BACK).length)
  if (!isNewAlbum && (!values || isSetAside)) return undefined
  return importArt(tools, { folder: 'back', slug: DECK_BACK, current, isNamed: true, owner, record }, candidates)
}

/**
 * Gives the new pictures of earlier cards that had none.
 * @param owners The card of each piece that has one.
 */
export async function importExtras(
  tools: Tools, folder: string, found: Found[], pieces: Piece[], owners: Map<Piece, Entry>,
): Promise<string[]> {
  const { album, report } = tools
  const takesOf = (own: Piece[]): Subject['takes'] => own.flatMap(({ takes, earlier }) => [...takes, ...earlier])
  const byOwner = Map.groupBy(pieces, piece => owners.get(piece))
  const subjects = new Map(album.entries.map(entry => [entry, subjectOf(takesOf(byOwner.get(entry) ?? []), entry)]))
  const everyone = [...subjects.values(), ...(byOwner.get(undefined) ?? []).map(piece => subjectOf(takesOf([piece])))]
  const pictures = new ArtMatcher(found.filter(({ kind }) => kind === 'image' || kind === 'video'), everyone)
  const texts = new ArtMatcher(found.filter(({ kind }) => kind === 'text'), everyone)

  const present = [...subjects].filter(([{ state }]) => state === 'present')
  const added = await pLimit(PROCESSES).map(present, async ([entry, subject]) => {
    await importLyrics(tools, entry, texts.forSubject(subject, 'front'), subject.takes)
    const files = await importCardArt(tools, pictures, entry, subject)
    return entry.card ? files : []
  })
  const isNewAlbum = !album.hasAlbumFile
  const back = album.cardCount ? await importDeckBack(tools, pictures.forDeck(), isNewAlbum) : undefined

  const matched = new Set([...pictures.forDeck(), ...everyone.flatMap(subject =>
    [...SIDES.flatMap(side => pictures.forSubject(subject, side)), ...texts.forSubject(subject, 'front')])])
  const spare = found.filter(file =>
    (file.kind === 'image' || TIMED_LYRICS.includes(file.type)) && !matched.has(file) && !isInAssets(file.origin))
  if (spare.length) {
    report.warn({ file: folder }, `No master has the name of ${someOf(spare.map(({ file }) => file))}. `
    + 'Name a picture or lyrics as its master is named, and import again.')
  }
  return [...added.flat(), ...back && !isNewAlbum ? [back] : []]
}
