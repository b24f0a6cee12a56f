import { join } from 'node:path'
import { expect, it } from 'vitest'
import { buildSite } from '../../../press/site/build.ts'
import { publishSite } from '../../../press/site/publish.ts'
import { contentsOf, scratchFolder, writeFiles } from '../../support/album.ts'

it.for(['missing', 'album.json'])('says that %s is no album folder, and writes nothing', async (name) => {
  const folder = writeFiles(scratchFolder(), { 'album.json': '{}' })
  const path = join(folder, name)
  const message = `${path}: error: There is no such folder.`
  await expect(buildSite(path)).rejects.toThrow(message)
  await expect(publishSite(path, { to: folder, branch: 'site' })).rejects.toThrow(message)
  expect(Object.keys(contentsOf(folder))).toEqual(['album.json'])
})
