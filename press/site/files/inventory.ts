import { readdir, readFile, stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { without } from 'lodash-es'
import pLimit from 'p-limit'
import { type Album, RENDITIONS, SOUND_FORMATS } from '../../../core/album/pressed.ts'
import type { Inventory, ListedFile } from '../../../core/offline/inventory.ts'
import { MANIFEST_FILE } from '../../../core/offline/names.ts'
import { LICENSES_FILE, UNKNOWN_BASE } from '../../../core/routes.ts'
import { hashFile } from '../../system/hash.ts'
import { isHashed } from './caching.ts'
import { HASHED_LICENSES } from '../pages/licenses.ts'
import { placeholderBase } from '../pages/movable.ts'

const FILES_AT_ONCE = 8

type Marks = Pick<ListedFile, 'format' | 'standsFor' | 'replaces'>

export async function filesIn(siteDir: string): Promise<string[]> {
  const entries = await readdir(siteDir, { recursive: true, withFileTypes: true })
  return entries.filter(entry => entry.isFile()).map(({ parentPath, name }) => relative(siteDir, join(parentPath, name)).replaceAll(sep, '/')).sort()
}

/** A copy holds every hashed file, but for those left out here and those of another format. */
function sortMedia(album: Album): { marks: Map<string, Marks>, leftOut: Set<string> } {
  const marks = new Map<string, Marks>()
  const { cards, orders, back, probe, preview, allowDownload } = album
  const leftOut = new Set([...cards, ...orders].flatMap(page => page.preview ?? []))
  // A download's cover is cut from it.
  if (!allowDownload) leftOut.add(preview)
  for (const format of SOUND_FORMATS) marks.set(probe[format], { format })
  for (const { sound } of cards) {
    for (const format of RENDITIONS) marks.set(sound[format], { format, replaces: without(Object.values(sound), sound[format]) })
  }
  for (const { mp4, webm } of cards.flatMap(({ video }) => video ?? [])) marks.set(mp4, { format: 'mp4' }).set(webm, { format: 'webm' })
  for (const { sizes } of [back, ...cards.flatMap(card => [card.front, card.back])].filter(picture => !!picture)) {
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
  const files = await pLimit(FILES_AT_ONCE).map(paths.filter(path => isHashed(`/${path}`) && !leftOut.has(path)), async path =>
    ({ path, bytes: (await stat(join(siteDir, path))).size, sha256: await hashFile(join(siteDir, path)), ...marks.get(path) }))
  // Nuxt's page for any route
  const shell = await readFile(join(siteDir, '200.html'), 'utf8')
  const placeholder = placeholderBase(release)
  return {
    version: 1,
    release,
    pages: paths.filter(path => `/${path}`.endsWith('/index.html')).map(path => path.slice(0, -'index.html'.length)),
    shell: shell.replaceAll(placeholder, '/'),
    movableShell: shell.includes(placeholder) ? shell.replaceAll(placeholder, UNKNOWN_BASE) : undefined,
    manifest: await readFile(join(siteDir, MANIFEST_FILE), 'utf8'),
    probe: album.probe,
    files,
  }
}
