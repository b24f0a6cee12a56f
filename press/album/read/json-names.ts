import { looseName } from '../../system/loose-name.ts'

// Editors that hide extensions add their own, which gives tide.json.txt.
// Rich text is let in, so that it is refused by name.
const JSON_ENDING = /\.jsonc?(?:\.(?:json|txt|rtf|docx?))? *$/i

/** What Finder, Explorer, browsers and sync services add to the name of a copy. */
const COPY_MARKS = [
  /^copy of /,
  /(?: -)? (?:copy|kopie|copie|copia|cópia)(?: \(?\d+\)?)?$/,
  / ?\((?:\d+|[^()]*\bcopy\b[^()]*)\)$/,
  / \d+$/,
  /\.sync-conflict-.*$/,
]
const COPY_MARK = new RegExp(COPY_MARKS.map(({ source }) => source).join('|'), 'i')

export const isJsonName = (name: string): boolean => JSON_ENDING.test(name)

export const stemOf = (name: string): string => name.replace(JSON_ENDING, '').normalize('NFC').trim()

export const isAlbumFileName = (name: string): boolean => isJsonName(name) && looseName(stemOf(name)) === 'album'

/** The stem of the file that this one may be a copy of. */
export const originalStemOf = (name: string): string => stemOf(name).replace(COPY_MARK, '')
