import { posix } from 'node:path'
import anyAscii from 'any-ascii'
import { hashValue } from '../system/hash.ts'
import { asciiName } from '../system/ascii-name.ts'
import { foldName } from '../system/loose-name.ts'

/** Hosts take "index" for the folder's own page, and Windows keeps the rest for devices. */
const RESERVED = /^(?:index|con|prn|aux|nul|com\d|lpt\d)$/

/** Depends on the slug alone, so that a shared link outlives changes to the album. No plain name holds "--". */
export function pageName(slug: string): string {
  const folded = foldName(slug)
  const plain = asciiName(folded)
  return plain === folded && !RESERVED.test(plain) ? plain : `${plain}--${hashValue(folded).slice(0, 10)}`
}

/** A slug for a title, of letters that are safe in an address and on any disk */
export function plainSlug(title: string): string {
  const ascii = anyAscii(title)
  // Chinese comes out as "HaiLang", one capital for each character.
  const words = /\p{Script=Han}/u.test(title) ? ascii.replace(/([a-z])([A-Z])/g, '$1 $2') : ascii
  return asciiName(words.replace(/['`]/g, '').trim()).slice(0, 42).replace(/-$/, '')
}

/** Of a page of the band's own: `About Us.md` is "about-us". */
export const pageNameOfFile = (file: string): string => pageName(plainSlug(posix.parse(file).name))
