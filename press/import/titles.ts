// What a file's tags and its name say of its title, and which to believe.
import { posix } from 'node:path'
import type { Report } from '../problems.ts'
import { readTagText } from './encodings.ts'
import { isNameless, isPlaceholder, tidyTitle, trackNumberOf } from './names.ts'
import type { Take } from './pieces.ts'

/** From the file's name, or from its folder's for such as "Low Tide/master.wav". */
export function titleFromName({ stem, folder, tags: { artist }, isNumbered, isFolderNumbered }: Take): string {
  const title = tidyTitle(stem, { artist, isNumbered })
  const folderTitle = tidyTitle(posix.basename(folder), { artist, isNumbered: isFolderNumbered })
  return (isNameless(title) && trackNumberOf(stem) === undefined && folderTitle) || title || 'Untitled'
}

/**
 * Fixes the text of a take's tags, and drops what says nothing.
 * What cannot be told is dropped too, if it can be spared.
 */
export function repairTags(take: Take, report: Report): Take {
  const tags = { ...take.tags }
  let encoding: string | undefined
  for (const key of ['title', 'artist', 'album'] as const) {
    const raw = tags[key]
    if (raw === undefined) continue
    const { text, isSure, ...found } = readTagText(raw, { name: take.file, encoding })
    encoding ??= found.encoding === 'windows-1252' ? undefined : found.encoding
    const name = titleFromName({ ...take, tags })
    const isNeeded = key === 'title' && isNameless(name) && !text.includes('\uFFFD')
    tags[key] = (isSure || isNeeded) && (!isPlaceholder(text) || text === name) ? text : undefined
    if (isSure) continue
    const outcome = isNeeded ? 'Correct the card\'s "title".' : key === 'title' ? `The file's name is used: "${name}".` : 'It is not used.'
    report.warn({ file: take.file }, `Its ${key} tag is in an old encoding, whose letters cannot be told. It was read as "${text}". ${outcome}`)
  }
  return { ...take, tags }
}
