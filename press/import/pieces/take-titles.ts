// What a file's tags and its name say of its title, and which to believe.
import { posix } from 'node:path'
import { fault } from '../../system/fault.ts'
import type { Report } from '../../system/problems.ts'
import { WESTERN } from '../../system/text.ts'
import { readTagText } from '../files/tag-text.ts'
import { isNameless, isPlaceholder, tidyTitle, trackNumberOf } from '../names/titles.ts'
import type { Take } from './pieces.ts'
import { plainStemOf } from '../names/shop-names.ts'

function titleOfStem(stem: string, { folder, tags: { artist }, isNumbered, isFolderNumbered }: Take): string {
  const title = tidyTitle(stem, { artist, isNumbered })
  const folderTitle = tidyTitle(plainStemOf(posix.basename(folder)), { artist, isNumbered: isFolderNumbered })
  return (isNameless(title) && trackNumberOf(stem) === undefined && folderTitle) || title || 'Untitled'
}

/** From the file's name, or from its folder's for such as "Low Tide/master.wav". */
export const titleFromName = (take: Take): string => titleOfStem(take.plain.stem, take)

/** With the artist and the album, if the name has them. A card or a picture may be known so. */
export const titleAsWritten = (take: Take): string => titleOfStem(take.stem, take)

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
    const { text, isSure, ...found } = readTagText(raw, { name: take.file, encoding, isUnicode: tags.isUnicode })
    encoding ??= found.encoding === WESTERN ? undefined : found.encoding
    const name = titleFromName({ ...take, tags })
    const isNeeded = key === 'title' && isNameless(name) && !text.includes('\uFFFD')
    tags[key] = (isSure || isNeeded) && (!isPlaceholder(text) || text === name) ? text : undefined
    // Some converters fill in the title with the file's name.
    if (key === 'title' && text === take.stem && take.plain.credits.length) tags.title = undefined
    if (isSure) continue
    const ifSpared = key === 'title' ? `The file's name is used: "${name}".` : 'It is not used.'
    const message = `Its ${key} tag is in an old encoding, whose letters cannot be told. `
      + `It was read as "${text}". ${isNeeded ? 'Correct the card\'s title.' : ifSpared}`
    report.warn({ file: take.file }, fault('unknown-encoding', {}, message))
  }
  return { ...take, tags }
}
