import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { MANIFEST_FILE } from '../../../core/offline/names.ts'
import { type Release, RELEASE_FILE } from '../../../core/release.ts'
import { hashValue } from '../../system/hash.ts'
import type { Content } from '../press-album.ts'
import { takeInventory } from './inventory.ts'
import { manifestOf } from './manifest.ts'

/** Adds to a finished site the files from which it is installed, saved and updated. */
export async function writeRelease(
  siteDir: string, { album, albumFile }: Content, base: string | undefined, id: string,
): Promise<void> {
  await writeFile(join(siteDir, MANIFEST_FILE), manifestOf(album, base))
  const inventory = await takeInventory(siteDir, album, id)
  const release: Release = {
    version: 1,
    id,
    album: albumFile,
    inventory: `media/inventory.${hashValue(inventory).slice(0, 10)}.json`,
  }
  await writeFile(join(siteDir, release.inventory), JSON.stringify(inventory))
  await writeFile(join(siteDir, RELEASE_FILE), JSON.stringify(release))
}
