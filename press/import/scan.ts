import { existsSync } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { join, parse, posix } from 'node:path'
import { InputError } from '../problems.ts'
import { isJunk } from '../read/junk.ts'
import { extensionOf, IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../read/media-types.ts'
import { foreignSoundIn, MOVIE_CONTAINERS, soundTypeOf } from '../sound/file/identify.ts'
import { orLeaveOut, type Tools } from './tools.ts'

export interface Found {
  kind: 'sound' | 'image' | 'video' | 'text'
  /** The extension under which the build will find it */
  type: string
  /** From the imported folder, for messages */
  file: string
  folder: string
  stem: string
  path: string
}

const KINDS = { sound: SOUND_TYPES, image: IMAGE_TYPES, video: VIDEO_TYPES, text: ['txt', 'lrc'] }
/** Media that the build cannot take, as opposed to project files, which nobody expects it to */
const FOREIGN_MEDIA = ['wma', 'ape', 'wv', 'bwf', 'w64', 'heic', 'heif', 'psd', 'bmp', 'avi', 'mkv', 'wmv']
/** What an album holds beside its masters and art */
const ALBUM_PARTS = ['content', 'dist', 'static']

const byName = new Intl.Collator('en', { numeric: true }).compare
const isBuiltSite = (path: string): boolean => ['index.html', 'media', '_nuxt'].every(name => existsSync(join(path, name)))

/** Sound is known by its content. A file that only its name calls sound is tried too, so that its fault is told. */
async function identify({ pool }: Tools, name: string, path: string): Promise<Pick<Found, 'kind' | 'type'> | undefined> {
  const extension = extensionOf(name)
  const content = soundTypeOf(path)
  const kind = (['sound', 'image', 'video', 'text'] as const).find(kind => KINDS[kind].includes(extension))
  const isMovie = !!content && MOVIE_CONTAINERS.includes(content) && kind !== 'sound' && await pool.run('hasPicture', path)
  if (content && isJunk(name)) throw new InputError('Its name marks it as hidden, a backup or unfinished. Rename it to use it.')
  if (content && !isMovie) return { kind: 'sound', type: kind === 'sound' ? extension : content }
  if (isJunk(name)) return undefined
  const foreign = foreignSoundIn(path)
  if (foreign) throw new InputError(`It is ${foreign}, which cannot be read. Export it as WAV.`)
  if (kind) return { kind, type: extension }
  if (isMovie || FOREIGN_MEDIA.includes(extension)) throw new InputError('Its format cannot be used. Export it as WAV, PNG or MP4.')
  return undefined
}

/** The masters, art and lyrics in a folder and its sub-folders. Both paths are real ones. */
export async function scanFolder(tools: Tools, root: string, albumDir: string): Promise<Found[]> {
  const found: Found[] = []
  // A link may lead back to a folder, so none is entered twice.
  const closed = new Set([albumDir, ...ALBUM_PARTS.map(part => join(albumDir, part))])

  async function enter(folder: string, folderPath: string): Promise<void> {
    closed.add(folderPath)
    for (const name of (await readdir(folderPath)).filter(name => name !== 'node_modules').sort(byName)) {
      await orLeaveOut(tools.report, posix.join(folder, name), () => visit(folder, name, join(folderPath, name)))
    }
  }

  async function visit(folder: string, name: string, link: string): Promise<void> {
    const file = posix.join(folder, name)
    const path = await realpath(link).catch(() => undefined)
    if (!path && isJunk(name)) return
    if (!path) throw new InputError('It could not be opened.')
    const status = await stat(path)
    if (status.isDirectory() && !isJunk(name) && !closed.has(path) && !isBuiltSite(path)) await enter(file, path)
    const identity = status.isFile() && await identify(tools, name, path)
    // "Mr. Blue" has no extension.
    if (identity) found.push({ ...identity, file, folder, stem: /\.[a-z\d]{1,5}$/i.test(name) ? parse(name).name : name, path })
  }

  await enter('', root)
  return found
}
