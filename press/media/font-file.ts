import { max, range } from 'lodash-es'
import { fault } from '../system/fault.ts'
import { InputError } from '../system/problems.ts'
import { absenceByContent } from '../system/absence.ts'
import { FileBytes } from '../system/file-bytes.ts'

const WEB_SIGNATURES = ['wOF2', 'wOFF']
const PLAIN_SIGNATURES = ['OTTO', 'true', '\0\x01\0\0']
const COLLECTION = 'ttcf'
/** Of Internet Explorer's format, which kits of web fonts still list */
const EOT = { at: 34, signature: 'LP' }
const HEADER = 12
const TABLE_RECORD = 16

/** A web font states its length. Any other lists its tables, each with a place and a length. */
function statedLength(file: FileBytes): number | undefined {
  const signature = file.text(0, 4)
  if (WEB_SIGNATURES.includes(signature)) return Math.max(HEADER, file.number(8, 4))
  if (!PLAIN_SIGNATURES.includes(signature)) return undefined
  const records = range(file.number(4, 2)).map(table => HEADER + table * TABLE_RECORD)
  const ends = records.flatMap(at => [at + TABLE_RECORD, file.number(at + 8, 4) + file.number(at + 12, 4)])
  return max([HEADER, ...ends])
}

export function isFont(path: string): boolean {
  using file = new FileBytes(path)
  const isEot = file.text(EOT.at, 2) === EOT.signature && /\.eot$/i.test(path)
  return isEot || file.text(0, 4) === COLLECTION || statedLength(file) !== undefined
}

/** A browser drops such a font without a word. Any other kind of file passes. */
export function refuseCutFont(path: string): void {
  using file = new FileBytes(path)
  if ((statedLength(file) ?? 0) <= file.size) return
  throw new InputError(fault('cut-short', {}, 'The font is damaged: it is cut short. Download it again.'))
}

export function refuseOtherThanFont(path: string): void {
  using file = new FileBytes(path)
  if (statedLength(file) !== undefined) return refuseCutFont(path)
  const notFont = fault('unsupported-format', {}, 'This is not a font. Give a WOFF2, WOFF, TTF or OTF file.')
  throw new InputError(absenceByContent(path) ?? notFont)
}
