// Pictures that are written into other files, as `data:` addresses

export interface PictureFile {
  bytes: Buffer
  /** By its content, whatever it was named */
  extension: string
}

/** It is the whole of a quoted text or of a `url()`, and no start to which a script adds the rest. */
const EMBEDDED = /(?<=["'`(])(data:[\w/.+-]*;base64,[\w+/=\s]+)(?=["'`)](?!\s*\+))/
const MEDIA_TYPES: Record<string, string> = { jpg: 'jpeg', svg: 'svg+xml', ico: 'x-icon', cur: 'x-icon' }

export const addressOf = ({ bytes, extension }: PictureFile): string =>
  `data:image/${MEDIA_TYPES[extension] ?? extension};base64,${bytes.toString('base64')}`

/** Puts another address in the place of each one in a script or in markup. */
export async function replaceEmbedded(text: string, replace: (address: string) => Promise<string>): Promise<string> {
  const parts = text.split(EMBEDDED)
  // Every second part is an address.
  for (let index = 1; index < parts.length; index += 2) parts[index] = await replace(parts[index]!)
  return parts.join('')
}
