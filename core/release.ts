import type { PageNode } from './album/page.ts'
import { type Album, ALBUM_VERSION } from './album/pressed.ts'
import { fetchJson, type ReadOptions } from './net/fetcher.ts'
import { withRetries } from './net/retry.ts'

/** At the site's root */
export const RELEASE_FILE = 'release.json'

/** Open pages and saved copies learn of each new release from it. */
export interface Release {
  version: 1
  /** Changes with the album and with the page's code. A page has its own in `runtimeConfig.app.buildId`. */
  id: string
  /** The album's file, from the site's root */
  album: string
  /** The file that lists what an offline copy is made from */
  inventory: string
}

/** What the host serves now */
export const fetchRelease = (baseUrl: string, options?: ReadOptions): Promise<Release> =>
  fetchJson(baseUrl + RELEASE_FILE, { ...options, cache: 'no-store' })

/** An album's file is in a format that this code would misread. */
export class AlbumVersionError extends Error {
  readonly found: number

  constructor(found: number) {
    super(`Album format ${found}, not ${ALBUM_VERSION}`)
    this.found = found
  }
}

export async function fetchAlbum(url: string): Promise<Album> {
  const album = await withRetries(() => fetchJson<Album>(url))
  const { version = 1 } = album
  if (version !== ALBUM_VERSION) throw new AlbumVersionError(version)
  return album
}

export const fetchPage = (url: string): Promise<PageNode[]> => withRetries(() => fetchJson(url))
