// A picture's format is told by its content. A phone's HEIC often arrives under the name .jpg.

export const isHeic = (bytes: Buffer): boolean =>
  /^.{4}ftyp(?!.*avi[fs])(?:he[iv][cxms]|m[is]f1)/s.test(bytes.toString('latin1', 0, 40))

/** Markup starts with <, after any byte-order mark and spaces, in UTF-8 or UTF-16. So may a box's length. */
export const isMarkup = (bytes: Buffer): boolean =>
  /^(?!....ftyp)[\xEF\xBB\xBF\xFE\xFF\0\s]*</s.test(bytes.toString('latin1', 0, 256))
