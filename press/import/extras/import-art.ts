import { dirname, join } from 'node:path'
import { findUndrawnPart } from '../../media/art/undrawn.ts'
import { writingTo } from '../../system/disk/folders.ts'
import { fault } from '../../system/fault.ts'
import { extensionOf } from '../../media/types.ts'
import { sourceFileOf } from '../destination/ledger.ts'
import { judgeOffer, type OwnedSlot, takeOffer } from './offers.ts'
import type { Take } from '../pieces/pieces.ts'
import { type Found, isInAssets } from '../files/scan.ts'
import { orLeaveOut, type Tools } from '../tools.ts'

type Art = Pick<Found, 'kind' | 'type' | 'file' | 'path' | 'origin' | 'modified'> & { isTag?: boolean }

export async function taggedPicture(tools: Tools, takes: Take[]): Promise<Art[]> {
  const { pool, scratch } = tools
  const take = takes.find(({ tags }) => tags.hasPicture)
  if (!take) return []
  const file = `${take.file} (the picture in its tags)`
  const path = await orLeaveOut(tools, file, () =>
    writingTo(dirname(scratch), () => pool.run('extractPicture', take.path, join(scratch, take.hash))))
  return path ? [{ ...take, kind: 'image', type: extensionOf(path), file, path, isTag: true }] : []
}

/** Gives the new file's name, unless the slot stays as it is. */
async function offerArt(tools: Tools, slot: OwnedSlot, art: Art): Promise<{ file?: string }> {
  const { album, pool, report, changes, unused, used } = tools
  const { folder: part, owner, record, current } = slot
  const offer = { ...sourceFileOf(art, await album.hashOf(art.path)), isTag: art.isTag }
  // A picture that cannot be read is still the band's.
  const held = current && (await album.hashIfThere(current.path) ?? '')
  const outcome = judgeOffer(record, part, offer, held)
  if (outcome === 'refuse') {
    const message = `${owner} has a picture of your own, ${current!.file}, which is kept. `
      + 'To use this one, take that away and add this again.'
    report.warn({ file: art.file }, fault('own-kept', { part }, message))
  }
  if (outcome === 'ignore' && offer.hash === held && !art.isTag && !isInAssets(art.origin)) {
    unused.push({ file: art.file, reason: `The album has it already, as ${current!.file}.` })
  }
  if (outcome !== 'take') return {}

  await pool.run(art.kind === 'video' ? 'tryVideo' : 'tryPicture', art.path)
  const undrawn = await findUndrawnPart(art.path)
  if (undrawn) report.warn({ file: art.file }, undrawn)
  const { file, fateOfOld } = await takeOffer(album, slot, offer, art)
  used.add(art.file)
  if (current) changes.push({ file, message: `New art, from ${art.file}.${fateOfOld}` })
  return { file }
}

/** Offers each candidate until one is sound. Gives the file's name if it has filled an empty slot. */
export async function importArt(tools: Tools, slot: OwnedSlot, candidates: Art[]): Promise<string | undefined> {
  for (const art of candidates) {
    const result = await orLeaveOut(tools, art.file, () => offerArt(tools, slot, art))
    if (result) return slot.current ? undefined : result.file
  }
  return undefined
}
