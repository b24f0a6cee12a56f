import { existsSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { pressAlbum } from '../../press/site/press-album.ts'
import { lockAlbum } from '../../press/system/disk/lock.ts'
import { hashValue } from '../../press/system/hash.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { readDay } from '../../press/album/read/holds/days.ts'
import type { Day } from '../../press/album/read/holds/held.ts'
import { withProgress } from '../progress.ts'
import { headersFile } from '../../press/site/files/caching.ts'
import { isUpToDate, recoverSite, refuseForeignFolder, replaceSite } from '../../press/site/files/site-folder.ts'
import { generatePages } from '../../press/site/pages/generate.ts'
import { makeMovable, placeholderBase } from '../../press/site/pages/movable.ts'
import { hashProject } from '../../press/site/pages/project.ts'
import { writeRelease } from '../../press/site/files/release.ts'
import { SITEMAP_FILE, sitemapOf } from '../../press/site/files/sitemap.ts'
import { describeHeld, filesOfSite, summariseSite } from '../../press/site/files/summary.ts'
import { UsageError } from '../../press/system/usage-error.ts'
import { sayWaiting } from '../wait.ts'

export interface BuildOptions {
  out?: string
  /** Without it, the site works in any folder. */
  base?: string
  /** In any spelling. By default, today */
  date?: string
}

export function parseDay(text: string): Day {
  const { day, doubt = '' } = readDay(text)
  if (!day) throw new UsageError(`--date must be a day, such as 2027-03-05, not "${text}". ${doubt}`.trim())
  return day
}

/** Returns the site's folder. */
export async function build(albumFolder: string, { out, base, date }: BuildOptions): Promise<string> {
  const day = date === undefined ? undefined : parseDay(date)
  const albumDir = resolve(albumFolder)
  const siteDir = out === undefined ? join(albumDir, 'dist') : resolve(out)
  // Reading the album tells of a folder that is not there.
  using _lock = existsSync(`${albumDir}/.`) ? await lockAlbum(albumDir, sayWaiting) : undefined
  await refuseForeignFolder(siteDir)
  await recoverSite(siteDir)

  const pressing = await withProgress('Pressing cards', onProgress => pressAlbum(albumDir, onProgress, day))
  const { album, pages, wording, media, held, heldPages, warnings } = pressing
  for (const warning of warnings) console.warn(describeProblem(warning))
  const folderOfUrl = album.url && new URL(album.url).pathname.replace(/\/?$/, '/')
  if (base && folderOfUrl && folderOfUrl !== base) console.warn(`The album's "url" is ${album.url}. To upload the site there, build it with --base ${folderOfUrl}`)

  // Media counts too, through its hashed names.
  const fingerprint = hashValue([album, wording, base, await hashProject()])
  if (!await isUpToDate(siteDir, fingerprint)) {
    console.log('Building the pages')
    await replaceSite(siteDir, { base: base ?? '/', fingerprint }, async (draft) => {
      const releaseId = fingerprint.slice(0, 16)
      const placeholder = placeholderBase(releaseId)
      await generatePages({ album, pages, wording, releaseId, isMovable: !base }, base ?? placeholder, draft)
      await media.copyTo(draft)
      await writeRelease(draft, album, base, releaseId)
      if (album.url) await writeFile(join(draft, SITEMAP_FILE), sitemapOf(album, album.url, base))
      await writeFile(join(draft, '_headers'), headersFile(base ?? '/'))
      if (!base) await makeMovable(draft, placeholder)
    })
  }
  const { summary, warnings: limits } = summariseSite(album, await filesOfSite(siteDir))
  for (const warning of limits) console.warn(warning)
  console.log(`"${album.title}", ${album.cards.length} ${album.cards.length === 1 ? 'card' : 'cards'}, is in ${siteDir}`)
  if (held.length) console.log(describeHeld(held, 'card'))
  if (heldPages.length) console.log(describeHeld(heldPages, 'page'))
  console.log(summary)
  return siteDir
}
