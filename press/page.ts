import { hashValue } from './hash.ts'
import { asciiName } from './media.ts'
import { foldName } from './read/folder.ts'

/** Hosts take "index" for the folder's own page, and Windows keeps the rest for devices. */
const RESERVED = /^(?:index|con|prn|aux|nul|com\d|lpt\d)$/

/** Depends on the slug alone, so that a shared link outlives changes to the album. No plain name holds "--". */
export function pageName(slug: string): string {
  const folded = foldName(slug)
  const plain = asciiName(folded)
  return plain === folded && !RESERVED.test(plain) ? plain : `${plain}--${hashValue(folded).slice(0, 10)}`
}
