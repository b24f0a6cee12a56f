// Puts a chosen file in one place of a card or of the album, or takes one out of use.
import { basename, parse } from 'node:path'
import { cloneDeep, get, set } from 'lodash-es'
import type { UploadKind } from '../../../core/album/form.ts'
import type { KeyPath } from '../../../core/edit/commands.ts'
import type { Change } from '../../album/change/change.ts'
import { DECK_BACK, fillSlot, isSlotsOwn, type Slot } from '../../album/change/slots.ts'
import { slugOf } from '../../album/change/slug.ts'
import { editJson, type JsonChanges } from '../../album/json/edit.ts'
import { UPLOAD_FOLDERS } from '../../album/layout.ts'
import { plainSlug } from '../../album/page-names.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import { readLyrics } from '../../album/read/lyrics.ts'
import { isSoundtrack, openMedia } from '../../album/read/media.ts'
import { countUses, isVideo } from '../../album/read/source.ts'
import { refuseOtherThanFont } from '../../media/font-file.ts'
import { extensionOf, VIDEO_TYPES } from '../../media/types.ts'
import { InputError, Report } from '../../system/problems.ts'
import type { AlbumState } from '../album-state.ts'
import { hintAt, UPLOAD_TYPES } from '../form.ts'
import { blocked, refusal } from '../refusals.ts'
import { sentenceFor } from '../wording.ts'
import { pressFile, type Workshop } from '../workshop.ts'
import { filesOfSlug, findCardFile, openTarget, saveTarget, type Target } from './target.ts'

const IS_ALSO_MASTER = 'This video is also the card\'s sound. Give the card a master of its own first.'

async function tryUpload(workshop: Workshop, kind: UploadKind, path: string): Promise<void> {
  const types = UPLOAD_TYPES[kind]
  const type = extensionOf(path)
  if (!types.includes(type)) throw refusal(`It cannot be used here. Choose one of these: ${types.join(', ')}.`)
  if (kind === 'font') refuseOtherThanFont(path)
  else if (kind === 'lyrics') await readLyrics({ file: basename(path), path }, new Report())
  else if (kind === 'sound') await pressFile(workshop, 'master', path)
  else if (VIDEO_TYPES.includes(type)) await pressFile(workshop, 'video', path)
  else if (kind === 'face' || kind === 'picture') await pressFile(workshop, 'picture', path)
}

/** Throws unless the build would take the file for this key. */
export async function refuseUnusable(
  workshop: Workshop, target: Target, path: KeyPath, upload: string,
): Promise<void> {
  const kind = hintAt(target.schema, path)?.upload
  if (!kind) throw refusal('That box takes no file.')
  await tryUpload(workshop, kind, upload).catch((error) => {
    throw error instanceof InputError ? refusal(`${basename(upload)}: ${sentenceFor(error.fault)}`) : error
  })
}

/** The reader gives no media for a card that has an error. */
async function findUnread(state: AlbumState, target: Target, key: Slot['folder']): Promise<AlbumPath | undefined> {
  const given = (target.card?.values ?? target.values)[key]
  if (given) return openMedia(state.source.folder!, String(given), key).catch(() => undefined)
  const types = UPLOAD_TYPES[hintAt(target.schema, [key])!.upload!]
  const own = await filesOfSlug(state, key, slugOf(findCardFile(state, target.file)))
  const found = own.find(({ file }) => types.includes(extensionOf(file)))
  // It may be the card's only sound.
  if (found && key === 'front' && isVideo(found)) throw blocked('Fix this card\'s errors first.')
  return found
}

export async function slotOf(state: AlbumState, target: Target, key: Slot['folder']): Promise<Slot> {
  const { file, values, isAlbum, card } = target
  if (isAlbum) return { folder: key, slug: DECK_BACK, current: state.source.back, isNamed: true }
  const slot = { folder: key, slug: slugOf(findCardFile(state, file)), isNamed: key in values }
  if (!card) return { ...slot, current: await findUnread(state, target, key) }
  const ownMaster = isSoundtrack(card) ? undefined : card.master
  // Lyrics that cannot be read are left out of their card, and still have to give way.
  if (key === 'lyrics' && !card.lyrics) return { ...slot, current: await findUnread(state, target, key) }
  return { ...slot, current: key === 'audio' ? ownMaster : card[key] }
}

/** Counts the slot's own use of its file too, where its card could not be read. */
export function usesWith(
  { source }: AlbumState, { isAlbum, card }: Target, { current }: Slot,
): (path: string) => number {
  const usesOf = countUses(source)
  return path => usesOf(path) + Number(!isAlbum && !card && path === current?.path)
}

export const saveKeys = (change: Change, target: Target, keys: JsonChanges): void =>
  saveTarget(change, target, editJson(target.bytes, keys, target.values))

/** A font or a style sheet keeps its own name, and one of that name gives way. */
async function placeByName(
  state: AlbumState, change: Change, target: Target, path: KeyPath, upload: string, folder: string,
): Promise<JsonChanges> {
  const file = `${folder}/${plainSlug(parse(upload).name)}.${extensionOf(upload)}`
  const old = await state.source.folder!.lookUp(file)
  if (old) change.retire(old.file)
  await change.copyIn(upload, file)
  return { [path[0]!]: get(set(cloneDeep(target.values), path, file), path[0]!) }
}

export async function placeFile(
  state: AlbumState, change: Change, target: Target, path: KeyPath, upload: string,
): Promise<void> {
  const [key] = path
  if (key !== 'audio' && key !== 'front' && key !== 'back' && key !== 'lyrics') {
    const folder = UPLOAD_FOLDERS[hintAt(target.schema, path)!.upload!]
    return saveKeys(change, target, await placeByName(state, change, target, path, upload, folder))
  }
  const type = extensionOf(upload)
  const isOwnFace = key === 'front' && !!target.card && isSoundtrack(target.card)
  if (isOwnFace && !VIDEO_TYPES.includes(type)) throw refusal(IS_ALSO_MASTER)
  const slot = await slotOf(state, target, key)
  const album = { usesOf: usesWith(state, target, slot), isDryRun: false }
  const { keys } = await fillSlot(album, change, slot, { path: upload, type }, isOwnFace)
  saveKeys(change, target, keys)
}

export async function clearSlot(
  state: AlbumState, change: Change, file: string, key: 'front' | 'back' | 'lyrics',
): Promise<void> {
  const target = openTarget(state, file)
  if (key === 'front' && target.card && isSoundtrack(target.card)) throw refusal(IS_ALSO_MASTER)
  const slot = await slotOf(state, target, key)
  const { current, isNamed, slug } = slot
  const usesOf = usesWith(state, target, slot)
  const isOwn = current && isSlotsOwn(current, key, usesOf(current.path))
  if (current && !isOwn && !isNamed) throw refusal(`Another card uses ${current.file} too, so it stays.`)
  if (isOwn) change.retire(current.file)
  // A draft would take the picture's place, and a source file alone is an error.
  const others = target.isAlbum ? [] : await filesOfSlug(state, key, slug)
  for (const other of others.filter(({ path }) => !usesOf(path))) change.retire(other.file)
  saveKeys(change, target, { [key]: undefined })
}
