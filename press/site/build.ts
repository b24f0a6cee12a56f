import { writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { Album } from '../../core/album/pressed.ts'
import { albumDirAt } from '../album/album-dir.ts'
import { SITE_FOLDER } from '../album/layout.ts'
import type { Day } from '../album/read/holds/held.ts'
import { lockAlbum } from '../system/disk/lock.ts'
import { type Fault, fault } from '../system/fault.ts'
import { hashValue } from '../system/hash.ts'
import type { Task } from '../system/task.ts'
import { headersFile } from './files/caching.ts'
import { writeRelease } from './files/release.ts'
import { isUpToDate, recoverSite, refuseForeignFolder, replaceSite } from './files/site-folder.ts'
import { SITEMAP_FILE, sitemapOf } from './files/sitemap.ts'
import { filesOfSite, limitsPassedBy, type SiteSize, sizeOf } from './files/size.ts'
import { generatePages } from './pages/generate.ts'
import { makeMovable, placeholderBase } from './pages/movable.ts'
import { hashProject } from './pages/project.ts'
import { pressAlbum, type Pressing } from './press-album.ts'

export interface BuildOptions {
  out?: string
  /** Without it, the site works in any folder. */
  base?: string
  /** By default, today */
  day?: Day
}

export interface BuiltSite extends Pick<Pressing, 'held' | 'heldPages' | 'warnings'> {
  siteDir: string
  title: string
  cardCount: number
  size: SiteSize
  /** Of the site as a whole. `warnings` are of the album's files. */
  siteWarnings: Fault[]
}

function warningsOfBase({ url }: Album, base?: string): Fault[] {
  const folder = url && new URL(url).pathname.replace(/\/?$/, '/')
  if (!base || !folder || folder === base) return []
  const message = `The album's "url" is ${url}. To upload the site there, build it with --base ${folder}`
  return [fault('other-base', { folder }, message)]
}

/** Does nothing if the site was made from the very same. Gives what its owner must be told. */
async function writeSite(siteDir: string, pressing: Pressing, base: string | undefined, task: Task): Promise<Fault[]> {
  const { album, albumFile, pages, wording, media } = pressing
  const projectHash = await hashProject()
  // Media counts too, through its hashed names.
  const fingerprint = hashValue([album, wording, base, projectHash])
  if (await isUpToDate(siteDir, fingerprint)) return []

  const releaseId = fingerprint.slice(0, 16)
  const placeholder = placeholderBase(releaseId)
  const content = { album, albumFile, pages }
  return replaceSite(siteDir, { base: base ?? '/', fingerprint }, async (temporary) => {
    await generatePages({
      projectHash,
      variant: { wording, isMovable: !base },
      pages: { content, wording, base: base ?? placeholder, releaseId },
    }, temporary, task)
    await media.copyTo(temporary, task.signal)
    await writeRelease(temporary, content, base, releaseId)
    if (album.url) await writeFile(join(temporary, SITEMAP_FILE), sitemapOf(album, album.url, base))
    await writeFile(join(temporary, '_headers'), headersFile(base ?? '/'))
    if (!base) await makeMovable(temporary, placeholder)
    task.signal?.throwIfAborted()
  })
}

export async function buildSite(albumFolder: string, options: BuildOptions = {}, task: Task = {}): Promise<BuiltSite> {
  const { out, base, day } = options
  const albumDir = albumDirAt(albumFolder)
  const siteDir = resolve(out ?? join(albumDir, SITE_FOLDER))
  using _lock = await lockAlbum(albumDir, task)
  await refuseForeignFolder(siteDir)
  await recoverSite(siteDir)

  const pressing = await pressAlbum(albumDir, task, day)
  const setAside = await writeSite(siteDir, pressing, base, task)
  const { album, held, heldPages, warnings } = pressing
  const size = sizeOf(album, await filesOfSite(siteDir))
  const siteWarnings = [...warningsOfBase(album, base), ...setAside, ...limitsPassedBy(size)]
  return { siteDir, title: album.title, cardCount: album.cards.length, held, heldPages, size, warnings, siteWarnings }
}
