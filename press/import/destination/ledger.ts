// What `import` remembers of each card. docs/formats.md describes the file.
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { sortBy } from 'lodash-es'
import { z } from 'zod'
import { isInAlbum } from '../../album/change/files.ts'
import { newJson } from '../../album/json/edit.ts'
import { fault } from '../../system/fault.ts'
import { AlbumError } from '../../system/problems.ts'
import { decodeText } from '../../system/text.ts'
import { LEDGER_FILE } from '../../album/layout.ts'
import { type Places, placesSchema } from '../../album/change/places.ts'
import type { Version } from '../names/versions.ts'

/** Enough to tell a band's files apart, and short enough for a record that people may open */
export const HASH_LENGTH = 20

/** Some stored doubts end with the keys to set. Only the command gives that advice, so it is no longer stored. */
const STORED_ADVICE = / If its joins sound wrong, set ".*/

/** A file as it was when it was taken in */
const source = z.object({
  /** From the album's folder */
  file: z.string(),
  hash: z.string(),
  /** In milliseconds since 1970 */
  modified: z.number(),
  /** It came from a master's tags. */
  isTag: z.boolean().optional(),
})

const keptFile = z.object({
  file: z.string(),
  /** In replaced/. A file that stayed where it was has none. */
  keptAs: z.string().optional(),
})

const cardRecord = z.object({
  /** The `matchKey` of each name under which its master has come */
  names: z.array(z.string()),
  /** The hash of each file that was taken or passed over for it */
  seen: z.array(z.string()),
  /** An import made the card. All that any other card came with is the band's own. */
  isDrafted: z.boolean().optional(),
  master: source.optional(),
  number: z.number().optional(),
  front: source.optional(),
  back: source.optional(),
  notes: source.optional(),
  lyrics: source.optional(),
  /** What was written into the card, and the album's tempo at the time */
  timing: z.object({
    pickup: z.union([z.number(), z.string()]).optional(),
    duration: z.union([z.number(), z.string()]),
    bpm: z.number().optional(),
    beatsPerBar: z.number().optional(),
  }).optional(),
  /** The next best reading, in seconds */
  next: z.object({ pickup: z.number().optional(), duration: z.number() }).optional(),
  /** The warning that its timing got, until the band has said that it is right */
  doubt: z.string().transform(stored => stored.replace(STORED_ADVICE, '')).optional(),
  /** What the editor took away with the card. Its own file is first, and its master second. */
  removed: z.object({ files: z.array(keptFile).min(1), places: placesSchema }).optional(),
})

const ledgerSchema = z.object({
  version: z.literal(1),
  deck: cardRecord.optional(),
  /** A list, since a slug may be any text. */
  cards: z.array(cardRecord.extend({ slug: z.string() })),
})

export type SourceFile = z.output<typeof source>
export type KeptFile = z.output<typeof keptFile>
export type CardRecord = z.output<typeof cardRecord>
export type Ledger = z.output<typeof ledgerSchema>
export type NamedRecord = Ledger['cards'][number]

export const sourceFileOf = ({ origin, modified }: Version, hash: string): SourceFile =>
  ({ file: origin, hash, modified })

export const emptyRecord = (): CardRecord => ({ names: [], seen: [] })

export function remember(list: string[], ...items: string[]): void {
  for (const item of items) {
    if (!list.includes(item)) list.push(item)
  }
}

/** True while a card that the editor has removed can come back as it was */
export function isRemoved(albumDir: string, { removed }: CardRecord): boolean {
  const keptAs = removed?.files[0]!.keptAs
  return !!keptAs && existsSync(join(albumDir, keptAs))
}

export const removedCardsOf = (albumDir: string, records: NamedRecord[]): { slug: string, places: Places }[] =>
  records.filter(record => isRemoved(albumDir, record)).map(({ slug, removed }) => ({ slug, places: removed!.places }))

/** Always in one order, so that a change shows as no more than it is */
export const ledgerBytes = ({ deck, cards }: Omit<Ledger, 'version'>): Buffer =>
  newJson({ version: 1, deck, cards: sortBy(cards.map(({ slug, ...record }) => ({ slug, ...record })), 'slug') })

/** Stops the import before it reads a file or a folder that a link has put outside the album. */
export function refuseLinkOut(root: string, path: string): void {
  if (isInAlbum(root, path)) return
  const message = 'A link puts this outside the album folder. Copy what it leads to into the album.'
  throw AlbumError.of(relative(root, path), fault('symbolic-link', {}, message))
}

export async function readLedger(albumDir: string): Promise<Ledger> {
  refuseLinkOut(albumDir, join(albumDir, LEDGER_FILE))
  try {
    return ledgerSchema.parse(JSON.parse(decodeText(await readFile(join(albumDir, LEDGER_FILE))).text))
  }
  catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return { version: 1, cards: [] }
    const message = 'This record of earlier imports is damaged, or is from a later Shuffledeck. '
      + 'Restore it, or delete it. '
      + 'Without it, all that the album has counts as your own, and a deleted card may come back.'
    throw AlbumError.of(LEDGER_FILE, fault('damaged-file', {}, message))
  }
}
