const EXPORT = 'Export it as PNG, JPEG or WebP.'

/** Told by content, since a phone's HEIC often arrives under the name .jpg. */
const FOREIGN_FORMATS: [RegExp, string][] = [
  [/^.{4}ftyp(?!.*avi[fs])(?:he[iv][cxms]|m[is]f1)/s, 'The image is HEIC, which cannot be read. Export it as JPEG: on a Mac, open it in Preview and choose File > Export.'],
  [/^8BPS/, `The image is a Photoshop document. ${EXPORT}`],
  [/^%(?:PDF|!PS)/, `The image is a PDF, EPS or Illustrator document. ${EXPORT}`],
  [/^BM.{4}\0{4}/s, `The image is a BMP, which cannot be read. ${EXPORT}`],
  [/^version https:\/\/git-lfs/, 'This is a Git LFS pointer, not the image. Run "git lfs pull".'],
  [/^$/, 'The file is empty. Export or download the image again.'],
]

/** What to tell the editor of a file that could not be decoded. */
export function describeUnreadable(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 40)
  return FOREIGN_FORMATS.find(([signature]) => signature.test(head))?.[1]
    ?? 'The image is damaged, or is not an image. Export it again as PNG, JPEG or WebP.'
}
