import { existsSync } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { join, parse, posix } from 'node:path'
import { someOf } from '../check/words.ts'
import type { Report } from '../problems.ts'
import { isLitter } from '../read/litter.ts'
import { extensionOf, IMAGE_TYPES, SOUND_TYPES, VIDEO_TYPES } from '../read/media-types.ts'

export interface Found {
  kind: 'sound' | 'image' | 'video'
  /** From the imported folder, for messages */
  file: string
  folder: string
  stem: string
  path: string
}

const KINDS = { sound: SOUND_TYPES, image: IMAGE_TYPES, video: VIDEO_TYPES }
/** Media that the build cannot take, as opposed to lyrics and session files, which nobody expects it to */
const FOREIGN_MEDIA = ['wma', 'ape', 'wv', 'heic', 'heif', 'psd', 'bmp', 'avi', 'mkv', 'wmv']
/** What an album holds beside its masters and art */
const ALBUM_PARTS = ['content', 'dist', 'static']

const byName = new Intl.Collator('en', { numeric: true }).compare
const isBuiltSite = (path: string): boolean => ['index.html', 'media', '_nuxt'].every(name => existsSync(join(path, name)))

/** The masters and art in a folder and its sub-folders. Both arguments are real paths. */
export async function scanFolder(root: string, albumDir: string, report: Report): Promise<Found[]> {
  const found: Found[] = []
  const foreign: string[] = []
  // A link may lead back to a folder, so none is entered twice.
  const closed = new Set([albumDir, ...ALBUM_PARTS.map(part => join(albumDir, part))])

  async function enter(folder: string, folderPath: string): Promise<void> {
    closed.add(folderPath)
    for (const name of (await readdir(folderPath)).filter(name => !isLitter(name) && name !== 'node_modules').sort(byName)) {
      const file = posix.join(folder, name)
      await visit(folder, name, join(folderPath, name)).catch(() => report.warn({ file }, 'Left out. It could not be opened.'))
    }
  }

  async function visit(folder: string, name: string, link: string): Promise<void> {
    const file = posix.join(folder, name)
    const path = await realpath(link)
    const status = await stat(path)
    const kind = (['sound', 'image', 'video'] as const).find(kind => KINDS[kind].includes(extensionOf(name)))
    if (status.isDirectory() && !closed.has(path) && !isBuiltSite(path)) await enter(file, path)
    else if (status.isFile() && kind) found.push({ kind, file, folder, stem: parse(name).name, path })
    else if (FOREIGN_MEDIA.includes(extensionOf(name))) foreign.push(file)
  }

  await enter('', root)
  if (foreign.length) report.warn({ file: root }, `Left out, to be exported as WAV, PNG or MP4: ${someOf(foreign)}.`)
  return found
}
