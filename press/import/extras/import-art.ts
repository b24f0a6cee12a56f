import { stat } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { findUndrawnPart } from '../../media/art/undrawn.ts'
import { writingTo } from '../../system/disk/folders.ts'
import { extensionOf } from '../../media/types.ts'
import { sourceFileOf } from '../masters/add-card.ts'
import type { CardRecord, SourceFile } from '../destination/ledger.ts'
import { type Held, judgeOffer, recordOffer } from './offers.ts'
import type { Take } from '../pieces/pieces.ts'
import { fillSlot, type Slot } from '../../album/change/slots.ts'
import { type Found, isInAssets } from '../files/scan.ts'
import { orLeaveOut, type Tools } from '../tools.ts'
import { isLabelled } from '../names/versions.ts'

export type Art = Pick<Found, 'kind' | 'type' | 'file' | 'path' | 'origin' | 'modified'> & { isTag?: boolean }

/** A place for a picture, and the JSON file that it belongs to */
export interface ArtSlot extends Slot {
  folder: 'front' | 'back'
  owner: string
  record: CardRecord
}

/** No slug starts with "_", so no card can take this for its own back. */
export const DECK_BACK = '_deck'

export async function taggedPicture({ pool, scratch, report }: Tools, takes: Take[]): Promise<Art[]> {
  const take = takes.find(({ tags }) => tags.hasPicture)
  if (!take) return []
  const file = `${take.file} (the picture in its tags)`
  const path = await orLeaveOut(report, file, () =>
    writingTo(dirname(scratch), () => pool.run('extractPicture', take.path, join(scratch, take.hash))))
  return path ? [{ ...take, kind: 'image', type: extensionOf(path), file, path, isTag: true }] : []
}

async function heldIn({ album }: Tools, { current, isNamed, slug }: ArtSlot, art: Art): Promise<Held | undefined> {
  if (!current) return undefined
  const hash = await album.hashOf(current.path).catch(() => '')
  // An import names the deck's back in the album's file, and a card's art nowhere.
  const hasImportsName = posix.parse(current.file).name === slug && (!isNamed || slug === DECK_BACK)
  const isSuperseded = async (): Promise<boolean> =>
    hasImportsName && (isLabelled(art) || art.modified > (await stat(current.path)).mtimeMs)
  return { hash, isSuperseded }
}

/** Gives the new file's name, or true if the offer is sound and the slot stays as it is. */
async function offerArt(tools: Tools, slot: ArtSlot, art: Art): Promise<string | true> {
  const { album, pool, report, changes, unused, used } = tools
  const { folder: part, owner, record, current } = slot
  const offer: SourceFile = { ...sourceFileOf(art, await album.hashOf(art.path)), isTag: art.isTag }
  const held = await heldIn(tools, slot, art)
  const outcome = await judgeOffer(record, part, offer, held)
  if (outcome === 'refuse' || outcome === 'unsure') {
    const reason = `${owner} has a picture of your own, ${current!.file}, which is kept. `
      + 'To use this one, take that away and add this again.'
    if (outcome === 'refuse') report.warn({ file: art.file }, reason)
    else unused.push({ file: art.file, reason })
  }
  if (outcome === 'ignore' && offer.hash === held?.hash && !art.isTag && !isInAssets(art.origin)) {
    unused.push({ file: art.file, reason: `The album has it already, as ${current!.file}.` })
  }
  if (outcome !== 'take') return true

  await pool.run(art.kind === 'video' ? 'tryVideo' : 'tryPicture', art.path)
  const undrawn = await findUndrawnPart(art.path)
  if (undrawn) report.warn({ file: art.file }, undrawn)
  using change = album.change()
  const { file, keys, fateOfOld } = await fillSlot(album, change, slot, art)
  if (Object.keys(keys).length) change.setKeys(owner, keys)
  change.commit()
  recordOffer(record, part, offer)
  used.add(art.file)
  if (current) changes.push({ file, message: `New art, from ${art.file}.${fateOfOld}` })
  return file
}

/** Offers each candidate until one is sound. Gives the file's name if it has filled an empty slot. */
export async function importArt(tools: Tools, slot: ArtSlot, candidates: Art[]): Promise<string | undefined> {
  for (const art of candidates) {
    const result = await orLeaveOut(tools.report, art.file, () => offerArt(tools, slot, art))
    if (result) return result === true || slot.current ? undefined : result
  }
  return undefined
}
