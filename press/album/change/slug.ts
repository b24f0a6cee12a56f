// A card's names as its file gives them, even while that has an error.
import { posix } from 'node:path'
import { castArray } from 'lodash-es'
import type { JsonFile } from '../read/keys/fields.ts'
import { looseName } from '../read/folder.ts'
import { stemOf } from '../read/json-names.ts'

export function slugOf({ file, written }: JsonFile<unknown>): string {
  return typeof written?.slug === 'string' && written.slug.trim() ? written.slug.trim() : stemOf(posix.basename(file))
}

/** The `looseName` of its slug, and of each former one */
export const namesOf = (json: JsonFile<unknown>): string[] =>
  [slugOf(json), ...castArray(json.written?.formerSlugs ?? [])].map(name => looseName(String(name)))
