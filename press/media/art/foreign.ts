import { type Fault, fault } from '../../system/fault.ts'
import { shortageIn } from '../../system/failures.ts'
import { InputError } from '../../system/problems.ts'
import { isHeic } from './file/signatures.ts'

const EXPORT = 'Export it as PNG, JPEG or WebP.'

/** By a file's first bytes */
const FOREIGN_FORMATS: [RegExp, string][] = [
  [/^8BPS/, `The image is a Photoshop document. ${EXPORT}`],
  [/^%(?:PDF|!PS)/, `The image is a PDF, EPS or Illustrator document. ${EXPORT}`],
  [/^BM.{4}\0{4}/s, `The image is a BMP, which cannot be read. ${EXPORT}`],
]

/** By what the decoder says. These files are whole. */
const FOREIGN_TIFFS: [RegExp, string][] = [
  [
    /not a whole number of bytes|unsupported tiff image type|tiff2vips: samples out of range/,
    'The TIFF has a bit depth that cannot be read, such as 12 bits. Export it with 8 or 16 bits, or as PNG.',
  ],
  [
    /compression support is not configured/,
    'The TIFF has a kind of compression that cannot be read. Export it with LZW or none, or as PNG.',
  ],
]

const DAMAGED = 'The image is damaged, or is not an image. Export it again as PNG, JPEG or WebP.'

function describeUnreadable(bytes: Buffer, reason: string): Fault {
  if (isHeic(bytes)) return fault('unsupported-format', {}, 'This HEIC image cannot be read. Export it as JPEG.')
  const head = bytes.toString('latin1', 0, 40)
  const foreign = FOREIGN_FORMATS.find(([sign]) => sign.test(head)) ?? FOREIGN_TIFFS.find(([sign]) => sign.test(reason))
  return foreign ? fault('unsupported-format', {}, foreign[1]) : fault('damaged-file', {}, DAMAGED)
}

/**
 * A decoder's failure, in words for the picture's maker. One that lies in the machine stays as it is.
 * @param absence Given if the file only stands in for the picture.
 */
export function refusalOf(bytes: Buffer, error: Error, absence?: Fault): Error {
  if (error instanceof InputError || shortageIn(error.message)) return error
  return new InputError(absence ?? describeUnreadable(bytes, error.message), { cause: error })
}
