// Brings in what goes with the masters: each card's pictures and lyrics, and the deck's back.
import { posix } from 'node:path'
import { DECK_BACK } from '../../album/change/slots.ts'
import { isVideo } from '../../album/read/source.ts'
import { fault } from '../../system/fault.ts'
import { NameMatcher, type Side, type Subject, subjectOf } from './name-matcher.ts'
import { importArt, taggedPicture } from './import-art.ts'
import { cardFileOf, type Entry } from '../destination/entries.ts'
import { importLyrics } from './import-lyrics.ts'
import type { OwnedSlot } from './offers.ts'
import { allTakesOf, type Piece } from '../pieces/pieces.ts'
import { type Found, isInAssets } from '../files/scan.ts'
import { mapSideBySide, type Tools } from '../tools.ts'
import { nameTheRest, whyOfNoUse } from '../files/unused.ts'

const SIDES: Side[] = ['front', 'back']
/** Unlike a stray .txt or .pdf, these are meant for a piece. */
const TIMED_LYRICS = ['lrc', 'srt', 'vtt', 'ass', 'ttml']
const NOT_LYRICS = 'No master has its name. If it holds lyrics, name it as their master is named.'
const NOT_FOR_DECK = 'It could only be the deck\'s back, and was not needed for that. '
  + 'To make it a card\'s face, name it as that card\'s master is named.'

/** Gives the files that have filled an empty side. */
async function importCardArt(tools: Tools, matcher: NameMatcher, entry: Entry, subject: Subject): Promise<string[]> {
  const { slug, card, record } = entry
  const isOwnFace = card ? isVideo(card.master) : subject.takes[0]?.kind === 'video'
  const files: string[] = []
  for (const side of isOwnFace ? ['back'] as const : SIDES) {
    const current = card?.[side]
    // A new card takes a picture that waits under its slug.
    if (!current && tools.album.listing.filesOf(side, slug).length) continue
    const isNamed = !!card?.values[side]
    const slot: OwnedSlot = { folder: side, slug, current, isNamed, owner: cardFileOf(entry), record }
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
  const isSetAside = !current && (values?.back || album.listing.filesOf('back', DECK_BACK).length)
  if (!isNewAlbum && (!values || isSetAside)) return undefined
  return importArt(tools, { folder: 'back', slug: DECK_BACK, current, isNamed: true, owner, record }, candidates)
}

export interface Extras {
  /** The new pictures of earlier cards that had none */
  art: string[]
  /** The file in the folder that has become the deck's back */
  backFrom?: string
}

function whyNotFor(kind: Found['kind'], entry?: Entry): string {
  if (entry?.state !== 'present') return 'The piece that it is named after has no card.'
  if (kind === 'text') return `${cardFileOf(entry)} has these lyrics already, or others that come first.`
  return `${cardFileOf(entry)} has another picture, or has had this one before.`
}

function warnOfStrays({ report }: Tools, strays: Found[]): void {
  for (const { kind, type, file, origin } of strays) {
    if ((kind !== 'image' && !TIMED_LYRICS.includes(type)) || isInAssets(origin)) continue
    const message = `No master has the name of ${posix.basename(file)}. `
      + 'Name a picture or lyrics as its master is named, and add it again.'
    report.warn({ file }, fault('stray-file', {}, message))
  }
}

/**
 * Comes last, and names all files that are left.
 * @param owners The card of each piece that has one.
 */
export async function importExtras(
  tools: Tools, found: Found[], pieces: Piece[], owners: Map<Piece, Entry>,
): Promise<Extras> {
  const { album, task, used } = tools
  const byOwner = Map.groupBy(pieces, piece => owners.get(piece))
  const takesOf = (entry: Entry): Subject['takes'] => byOwner.get(entry)?.flatMap(allTakesOf) ?? []
  const ofCards = new Map(album.entries.map(entry => [subjectOf(takesOf(entry), entry), entry]))
  // A stem or an unclear version must not draw a picture away from the card whose name it has.
  const names = new Set([...ofCards.keys()].flatMap(({ labels }) => labels).filter(label => label.startsWith('name')))
  const cardless = (byOwner.get(undefined) ?? []).map(piece => subjectOf(allTakesOf(piece)))
  const everyone = [...cardless.filter(({ labels }) => !labels.some(label => names.has(label))), ...ofCards.keys()]
  const pictures = new NameMatcher(found.filter(({ kind }) => kind === 'image' || kind === 'video'), everyone)
  const texts = new NameMatcher(found.filter(({ kind }) => kind === 'text'), everyone)

  const present = [...ofCards].filter(([, { state }]) => state === 'present')
  const added = await mapSideBySide(present, async ([subject, entry]) => {
    task.signal?.throwIfAborted()
    await importLyrics(tools, entry, texts.forSubject(subject, 'front'), subject.takes)
    const files = await importCardArt(tools, pictures, entry, subject)
    return entry.card ? files : []
  })
  const isNewAlbum = !album.hasAlbumFile
  const forDeck = pictures.forDeck()
  const back = album.cardCount ? await importDeckBack(tools, forDeck, isNewAlbum) : undefined
  const art = added.flat()
  if (back && !isNewAlbum) art.push(back)

  const reasons = new Map<Found, string>()
  for (const subject of everyone) {
    const own = [...SIDES.flatMap(side => pictures.forSubject(subject, side)), ...texts.forSubject(subject, 'front')]
    for (const file of own) reasons.set(file, whyNotFor(file.kind, ofCards.get(subject)))
  }
  for (const file of forDeck) reasons.set(file, NOT_FOR_DECK)
  const strays = found.filter(file => !reasons.has(file))
  warnOfStrays(tools, strays)
  for (const file of strays.filter(({ kind }) => kind === 'text')) reasons.set(file, whyOfNoUse(file.file, NOT_LYRICS))
  nameTheRest(tools, found, pieces, reasons)
  return { art, backFrom: back && forDeck.find(({ file }) => used.has(file))?.file }
}
