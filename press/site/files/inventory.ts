import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { compact, without } from 'lodash-es'
import pLimit from 'p-limit'
import { type Album, RENDITIONS, SOUND_FORMATS } from '../../../core/album/pressed.ts'
import type { Inventory, ListedFile } from '../../../core/offline/inventory.ts'
import { MANIFEST_FILE } from '../../../core/offline/names.ts'
import { LICENSES_FILE, PAGE_FILE, UNKNOWN_BASE } from '../../../core/routes.ts'
import { hashFile } from '../../system/hash.ts'
import { HASHED_LICENSES } from '../pages/licenses.ts'
import { placeholderBase } from '../pages/movable.ts'
import { isHashed } from './caching.ts'
import { filesIn } from './files-in.ts'

const FILES_AT_ONCE = 8

type Marks = Pick<ListedFile, 'format' | 'standsFor' | 'replaces'>

/** A copy holds every hashed file, but for those left out here and those of another format. */
function sortMedia(album: Album): { marks: Map<string, Marks>, leftOut: Set<string> } {
  const marks = new Map<string, Marks>()
  const { cards, orders, back, probe, preview, allowDownload } = album
  const leftOut = new Set([...cards, ...orders].flatMap(page => page.preview ?? []))
  // A download's cover is cut from it.
  if (!allowDownload) leftOut.add(preview)
  for (const format of SOUND_FORMATS) marks.set(probe[format], { format })
  for (const { sound, video } of cards) {
    for (const format of RENDITIONS) {
      marks.set(sound[format], { format, replaces: without(Object.values(sound), sound[format]) })
    }
    if (video) marks.set(video.mp4, { format: 'mp4' }).set(video.webm, { format: 'webm' })
  }
  for (const { sizes } of compact([back, ...cards.flatMap(card => [card.front, card.back])])) {
    const standsFor = [...sizes.slice(0, -1).map(({ file }) => file), ...sizes.flatMap(({ avif }) => avif ?? [])]
    marks.set(sizes.at(-1)!.file, { standsFor })
    for (const file of standsFor) leftOut.add(file)
  }
  return { marks, leftOut }
}

export async function takeInventory(siteDir: string, album: Album, release: string): Promise<Inventory> {
  const paths = await filesIn(siteDir)
  const { marks, leftOut } = sortMedia(album)
  for (const path of paths.filter(path => HASHED_LICENSES.test(path))) marks.set(path, { standsFor: [LICENSES_FILE] })
  const listed = paths.filter(path => isHashed(`/${path}`) && !leftOut.has(path))
  const files = await pLimit(FILES_AT_ONCE).map(listed, async (path) => {
    const file = join(siteDir, path)
    return { path, bytes: (await stat(file)).size, sha256: await hashFile(file), ...marks.get(path) }
  })
  // Nuxt's page for any route
  const shell = await readFile(join(siteDir, '200.html'), 'utf8')
  const placeholder = placeholderBase(release)
  return {
    version: 1,
    release,
    pages: paths.filter(path => `/${path}`.endsWith(`/${PAGE_FILE}`)).map(path => path.slice(0, -PAGE_FILE.length)),
    shell: shell.replaceAll(placeholder, '/'),
    movableShell: shell.includes(placeholder) ? shell.replaceAll(placeholder, UNKNOWN_BASE) : undefined,
    manifest: await readFile(join(siteDir, MANIFEST_FILE), 'utf8'),
    probe: album.probe,
    files,
  }
}
