// The JSON file that a command is about, as it is on the disk now.
import { castArray, mapValues } from 'lodash-es'
import type { z } from 'zod'
import { albumFileSchema, cardFileSchema, completeCredit } from '../../../core/album/schema.ts'
import type { Change } from '../../album/change/change.ts'
import type { Slot } from '../../album/change/slots.ts'
import { slugOf } from '../../album/change/slug.ts'
import { type JsonChanges, newJson } from '../../album/json/edit.ts'
import { FOLDERS } from '../../album/layout.ts'
import { type AlbumPath, looseName } from '../../album/read/folder.ts'
import type { JsonFile } from '../../album/read/keys/fields.ts'
import type { CardSource } from '../../album/read/source.ts'
import { titleOfFolder } from '../../import/index.ts'
import { type AlbumState, cardsByFile, lacksAlbumFile } from '../album-state.ts'
import { blocked, refusal } from '../refusals.ts'
import { blockOfFile } from './blocks.ts'

export interface Target {
  file: string
  /** There is none for an album's file that is yet to be made. */
  path?: string
  bytes: Buffer
  values: JsonChanges
  schema: z.ZodObject
  isAlbum: boolean
  /** There is none while the card has an error. */
  card?: CardSource
}

/** An item of these lists may be written as text, and the list as one item. */
const ITEM_READERS: Record<string, (item: unknown) => unknown> = {
  links: link => typeof link === 'string' ? { url: link } : link,
  credits: completeCredit,
}

/** A form wants each key in one shape. */
export function valuesOf({ written }: JsonFile<unknown>): JsonChanges | undefined {
  return written && mapValues(written, (value, key) =>
    ITEM_READERS[key] ? castArray(value).map(ITEM_READERS[key]) : value)
}

/** All that a slug names in one folder, with drafts and source files */
export async function filesOfSlug({ source }: AlbumState, key: Slot['folder'], slug: string): Promise<AlbumPath[]> {
  const slugs = new Set(source.cardFiles.map(json => looseName(slugOf(json))))
  const { plain, labelled } = await source.folder!.namesFor(FOLDERS[key], slug, slugs)
  return Promise.all([...plain, ...labelled].map(name => source.folder!.open(`${FOLDERS[key]}/${name}`)))
}

/** Only a file that the reader has found can be named, so no path leads out of the album. */
export function findCardFile({ source }: AlbumState, file: string): JsonFile<unknown> {
  const found = source.cardFiles.find(card => card.file === file)
  if (!found) throw refusal(`${file} is no card of this album. It may have been moved or deleted.`)
  return found
}

export function openTarget(state: AlbumState, file: string): Target {
  const { source, root } = state
  const isAlbum = file === source.albumFile.file
  const schema = isAlbum ? albumFileSchema : cardFileSchema
  if (isAlbum && lacksAlbumFile(state)) {
    const values = { title: titleOfFolder(root) }
    return { file, bytes: newJson(values), values, schema, isAlbum }
  }
  const json = isAlbum ? source.albumFile : findCardFile(state, file)
  const values = valuesOf(json)
  if (!values) throw blocked(blockOfFile(state, json)!)
  const card = cardsByFile(source).get(file)
  return { file, path: json.path, bytes: json.bytes!, values, schema, isAlbum, card }
}

export function saveTarget(change: Change, { file, path, bytes }: Target, content: Buffer): void {
  if (path) change.rewrite(path, bytes, content)
  else change.create(file, content)
}
