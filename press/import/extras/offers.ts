import { isEmpty } from 'lodash-es'
import { fillSlot, type Replacement, type Slot } from '../../album/change/slots.ts'
import type { Destination } from '../destination/destination.ts'
import { type CardRecord, remember, type SourceFile } from '../destination/ledger.ts'
import { compareVersions, versionOf } from '../names/versions.ts'

type Part = 'front' | 'back' | 'notes' | 'lyrics'

/** A place for a picture or for timed lyrics, and the JSON file that it belongs to */
export interface OwnedSlot extends Slot {
  folder: Exclude<Part, 'notes'>
  owner: string
  record: CardRecord
}

/**
 * What to do with a picture or with lyrics that a folder offers for a card.
 * - `take`: the card has none, or has what an import gave it.
 * - `refuse`: the card has the band's own, and the offer is new.
 * @param held The hash of what the card has.
 */
export function judgeOffer(
  record: CardRecord, part: Part, offer: SourceFile, held?: string,
): 'take' | 'ignore' | 'refuse' {
  const last = record[part]
  if (offer.hash === held) {
    // What a card came with stays the band's own, even if the folder has a copy of it.
    const followsFolder = last || record.isDrafted
    if (followsFolder && last?.hash !== offer.hash) recordOffer(record, part, offer)
    return 'ignore'
  }
  if (last) {
    // A file that is changed back is news, but an old folder that is imported again is not.
    const isStale = offer.file !== last.file
      && (record.seen.includes(offer.hash) || compareVersions(versionOf(offer), versionOf(last), true) < 0)
    if (offer.hash === last.hash || isStale) return 'ignore'
  }
  if (held === undefined) return 'take'
  if (offer.isTag && !last?.isTag) return 'ignore'
  return held === last?.hash ? 'take' : 'refuse'
}

export function recordOffer(record: CardRecord, part: Part, offer: SourceFile): void {
  record[part] = offer
  remember(record.seen, offer.hash)
}

export async function takeOffer(
  album: Destination, slot: OwnedSlot, offer: SourceFile, content: Parameters<typeof fillSlot>[3],
): Promise<Replacement> {
  using change = album.change()
  const replacement = await fillSlot(album, change, slot, content)
  if (!isEmpty(replacement.keys)) change.setKeys(slot.owner, replacement.keys)
  change.commit()
  recordOffer(slot.record, slot.folder, offer)
  return replacement
}
