import { existsSync } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { join, parse, posix } from 'node:path'
import { ASSETS_FOLDER, CONTENT_FOLDER, REPLACED_FOLDER, SITE_FOLDER } from '../../album/layout.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { absenceByContent, absenceByName } from '../../system/absence.ts'
import { isJunk } from '../../album/read/junk.ts'
import { extensionOf, IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../../media/types.ts'
import { foreignSoundIn, MOVIE_CONTAINERS, soundTypeOf } from '../../media/sound/file/identify.ts'
import { readOutputs } from '../../album/work-dir.ts'
import { LYRIC_TYPES } from '../../media/lyrics/formats.ts'
import { orLeaveOut, type Tools } from '../tools.ts'
import { isPackage, whyOfNoUse } from './unused.ts'

export interface Found {
  kind: 'sound' | 'image' | 'video' | 'text'
  /** The extension under which the build will find it */
  type: string
  /** From the imported folder, for messages */
  file: string
  folder: string
  stem: string
  path: string
  /** Where it was found, from the album's folder */
  origin: string
  /** In milliseconds since 1970 */
  modified: number
}

const KINDS = { sound: SOUND_TYPES, image: IMAGE_TYPES, video: VIDEO_TYPES, text: LYRIC_TYPES }
/** Media that the build cannot take, as opposed to project files, which nobody expects it to */
const FOREIGN_MEDIA = ['wma', 'ape', 'wv', 'bwf', 'w64', 'psd', 'bmp', 'avi', 'mkv', 'wmv']
/** What an album holds beside its masters and art */
const ALBUM_PARTS = [CONTENT_FOLDER, SITE_FOLDER, 'static', REPLACED_FOLDER]

const byName = new Intl.Collator('en', { numeric: true }).compare
const isBuiltSite = (path: string): boolean =>
  ['index.html', 'media', '_nuxt'].every(name => existsSync(join(path, name)))

const MEDIA_TYPES = [...Object.values(KINDS).flat(), ...FOREIGN_MEDIA]

/** Finder names an alias "Tide.wav alias". */
const promisesMedia = (extension: string): boolean => MEDIA_TYPES.includes(extension.split(' ')[0]!)

/** A name with no extension may be a folder's. */
const isWanted = (name: string): boolean => ['', ...MEDIA_TYPES].includes(extensionOf(name))

export const isInAssets = (origin: string): boolean => origin.toLowerCase().startsWith(`${ASSETS_FOLDER}/`)

const unusable = (message: string): InputError => new InputError(fault('unsupported-format', {}, message))

/** Sound is known by its content. A file that only its name calls sound is tried too, so that its fault is told. */
async function kindOf({ pool }: Tools, name: string, path: string): Promise<Pick<Found, 'kind' | 'type'> | undefined> {
  const extension = extensionOf(name)
  const content = soundTypeOf(path)
  const kind = (['sound', 'image', 'video', 'text'] as const).find(kind => KINDS[kind].includes(extension))
  if (content && isJunk(name)) {
    throw unusable('Its name marks it as hidden, a backup or unfinished. Rename it to use it.')
  }
  const mayBeMovie = !!content && MOVIE_CONTAINERS.includes(content) && kind !== 'sound'
  const isMovie = mayBeMovie && await pool.run('isMovie', path)
  if (content && !isMovie) return { kind: 'sound', type: kind === 'sound' ? extension : content }
  if (isJunk(name)) return undefined
  const absence = !content && kind !== 'text' && promisesMedia(extension) && absenceByContent(path)
  if (absence) throw new InputError(absence)
  const foreign = foreignSoundIn(path)
  if (foreign) throw unusable(`It is ${foreign}, which cannot be read. Export it as WAV.`)
  if (kind) return { kind, type: extension }
  if (isMovie || FOREIGN_MEDIA.includes(extension)) {
    throw unusable('Its format cannot be used. Export it as WAV, PNG or MP4.')
  }
  return undefined
}

/** The masters, art and lyrics in a folder and its sub-folders. Any other file is named. `root` is a real path. */
export async function scanFolder(tools: Tools, root: string): Promise<Found[]> {
  const { album, unused } = tools
  const albumDir = album.root
  const found: Found[] = []
  // A link may lead back to a folder, so none is entered twice.
  const entered = new Set<string>()
  const albumFolders = [albumDir, ...ALBUM_PARTS.map(part => join(albumDir, part))]

  const isAlbumsOwn = (path: string): boolean => album.usesOf(path) > 0 && isInAssets(album.nameOf(path))

  const outputs = new Set(Object.values(readOutputs(albumDir)).flatMap(Object.keys))

  function whyNotEntered(name: string, path: string): string | undefined {
    if (entered.has(path)) return 'It leads to a folder that has been read already.'
    if (isBuiltSite(path)) return 'It is a built site.'
    return isPackage(name) ? whyOfNoUse(name) : undefined
  }

  async function enter(folder: string, folderPath: string): Promise<void> {
    entered.add(folderPath)
    for (const name of (await readdir(folderPath)).filter(name => name !== 'node_modules').sort(byName)) {
      await orLeaveOut(tools, posix.join(folder, name), () => visit(folder, name, join(folderPath, name)))
    }
  }

  async function visit(folder: string, name: string, link: string): Promise<void> {
    const file = posix.join(folder, name)
    const absence = absenceByName(name)
    const isMissed = absence && isWanted(absence.name) && !existsSync(join(link, '..', absence.name))
    if (isMissed) throw new InputError(absence.fault)
    const path = await realpath(link).catch(() => undefined)
    if (!path && isJunk(name)) return
    if (!path) {
      const message = 'It is a link to a file that is not there. Download or copy in that file.'
      throw new InputError(fault('missing-file', { path: file }, message))
    }
    const status = await stat(path)
    const passOver = (reason: string): void => {
      if (!isJunk(name) && !isInAssets(album.nameOf(link))) unused.push({ file, reason })
    }
    if (status.isDirectory()) {
      if (isJunk(name) || albumFolders.includes(path)) return
      const reason = whyNotEntered(name, path)
      return reason ? passOver(reason) : enter(file, path)
    }
    if (isAlbumsOwn(path)) return passOver('It is one of the album\'s own files.')
    if (outputs.has(path) || outputs.has(link)) return passOver('It was rendered or printed from this album.')
    const identity = status.isFile() && await kindOf(tools, name, path)
    if (!identity) return passOver(whyOfNoUse(name))
    // "Mr. Blue" has no extension.
    const stem = /\.[a-z\d]{1,5}$/i.test(name) ? parse(name).name : name
    const modified = Math.round(status.mtimeMs)
    found.push({ ...identity, file, folder, stem, path, origin: album.nameOf(link), modified })
  }

  await enter('', root)
  return found
}
