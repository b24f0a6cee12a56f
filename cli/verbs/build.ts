import { join, resolve } from 'node:path'
import { pressAlbum, workDirOf } from '../../press/album.ts'
import { describeProblem } from '../../press/problems.ts'
import { withProgress } from '../progress.ts'
import { isUpToDate, refuseForeignFolder, replaceSite } from '../site/folder.ts'
import { fingerprintSite, generatePages } from '../site/generate.ts'

export interface BuildOptions {
  out?: string
  base: string
}

/** Returns the site's folder. */
export async function build(albumFolder: string, { out, base }: BuildOptions): Promise<string> {
  const albumDir = resolve(albumFolder)
  const siteDir = out === undefined ? join(albumDir, 'dist') : resolve(out)
  await refuseForeignFolder(siteDir)

  const { album, media, warnings } = await withProgress('Pressing cards', onProgress => pressAlbum(albumDir, onProgress))
  for (const warning of warnings) console.warn(describeProblem(warning))

  const fingerprint = await fingerprintSite(album, base)
  if (!await isUpToDate(siteDir, fingerprint)) {
    console.log('Building the pages')
    await replaceSite(siteDir, { base, fingerprint }, async (draft) => {
      await generatePages(album, base, workDirOf(albumDir), draft)
      await media.copyTo(draft)
    })
  }
  console.log(`"${album.title}", ${album.cards.length} ${album.cards.length === 1 ? 'card' : 'cards'}, is in ${siteDir}`)
  return siteDir
}
