import { join } from 'node:path'
import { mapValues, once } from 'lodash-es'
import { CACHE_FOLDER } from '../../press/album/layout.ts'
import { pressAlbum } from '../../press/site/press-album.ts'
import { contentsOf, scratchAlbum, writeFiles } from './album.ts'

const usualCache = once(async () => {
  const album = scratchAlbum()
  await pressAlbum(album)
  return mapValues(contentsOf(join(album, CACHE_FOLDER)), content => Buffer.from(content, 'base64'))
})

/** A `scratchAlbum` whose usual master and icons are in its cache, so that a test which adds no media starts no worker */
export async function pressedAlbum(files) {
  const album = scratchAlbum(files)
  writeFiles(join(album, CACHE_FOLDER), await usualCache())
  return album
}
