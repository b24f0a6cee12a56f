import { isHeic } from './file/signatures.ts'

const EXPORT = 'Export it as PNG, JPEG or WebP.'

const FOREIGN_FORMATS: [RegExp, string][] = [
  [/^8BPS/, `The image is a Photoshop document. ${EXPORT}`],
  [/^%(?:PDF|!PS)/, `The image is a PDF, EPS or Illustrator document. ${EXPORT}`],
  [/^BM.{4}\0{4}/s, `The image is a BMP, which cannot be read. ${EXPORT}`],
]

/** What to tell the editor of a file that could not be decoded. */
export function describeUnreadable(bytes: Buffer): string {
  if (isHeic(bytes)) return 'This HEIC image cannot be read. Export it as JPEG.'
  const head = bytes.toString('latin1', 0, 40)
  return FOREIGN_FORMATS.find(([signature]) => signature.test(head))?.[1]
    ?? 'The image is damaged, or is not an image. Export it again as PNG, JPEG or WebP.'
}
