import { readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type Release, RELEASE_FILE } from '../../core/release.ts'

export async function writeRelease(siteDir: string, id: string): Promise<void> {
  const albumName = (await readdir(join(siteDir, 'media'))).find(name => /^album\.\w+\.json$/.test(name))!
  const release: Release = { version: 1, id, album: `media/${albumName}` }
  await writeFile(join(siteDir, RELEASE_FILE), JSON.stringify(release))
}
