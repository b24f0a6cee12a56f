// The names in an album's folders, whether or not a card that can be read uses them.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, isError, mapValues } from 'lodash-es'
import { type Folder, FOLDERS } from '../../album/layout.ts'
import { foldName } from '../../album/read/folder.ts'
import { isJsonName, stemOf } from '../../album/read/json-names.ts'
import { isJunk } from '../../album/read/junk.ts'

export interface Listing {
  /** As the names in the cards' folder give them */
  cardSlugs: string[]
  cardCount: number
  /** The paths that the build would find for a slug */
  filesOf: (folder: Folder, slug: string) => string[]
}

/** A slug finds `tide.wav` and `tide.draft.wav` alike. */
const slugOf = (name: string): string => foldName(name.split('.')[0]!)

function namesIn(path: string): string[] {
  const names = attempt(() => readdirSync(path))
  return isError(names) ? [] : names.filter(name => !isJunk(name))
}

export function listAlbum(root: string): Listing {
  const names = mapValues(FOLDERS, folder => namesIn(join(root, folder)))
  const bySlug = mapValues(names, own => Map.groupBy(own, slugOf))
  return {
    cardSlugs: names.cards.map(name => foldName(stemOf(name))),
    cardCount: names.cards.filter(isJsonName).length,
    filesOf: (folder, slug) => bySlug[folder].get(slugOf(slug))?.map(name => join(root, FOLDERS[folder], name)) ?? [],
  }
}
