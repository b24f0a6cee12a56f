import { type CardRecord, remember, type SourceFile } from '../destination/ledger.ts'
import { compareVersions, versionOf } from '../names/versions.ts'

export type Part = 'front' | 'back' | 'notes' | 'lyrics'

/** What a card holds in one part */
export interface Held {
  hash: string
  /** Only where an import that kept no record may have put it there: whether the offered file has come since */
  isSuperseded?: () => Promise<boolean>
}

/**
 * What to do with a picture or with lyrics that a folder offers for a card.
 * - `take`: the card has none, or has what an import gave it.
 * - `refuse`: the card has the band's own, and the offer is new.
 * - `unsure`: nothing tells whose the card's is.
 */
export async function judgeOffer(
  record: CardRecord, part: Part, offer: SourceFile, held?: Held,
): Promise<'take' | 'ignore' | 'refuse' | 'unsure'> {
  const last = record[part]
  if (offer.hash === held?.hash) {
    if (last?.hash !== offer.hash) recordOffer(record, part, offer)
    return 'ignore'
  }
  if (last) {
    // A file that is changed back is news, but an old folder that is imported again is not.
    const isStale = offer.file !== last.file
      && (record.seen.includes(offer.hash) || compareVersions(versionOf(offer), versionOf(last), true) < 0)
    if (offer.hash === last.hash || isStale) return 'ignore'
  }
  if (!held) return 'take'
  if (offer.isTag && !last?.isTag) return 'ignore'
  if (last || record.isDrafted) return held.hash === last?.hash ? 'take' : 'refuse'
  return await held.isSuperseded?.() ? 'take' : 'unsure'
}

export function recordOffer(record: CardRecord, part: Part, offer: SourceFile): void {
  record[part] = offer
  remember(record.seen, offer.hash)
}
