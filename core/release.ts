import type { PageNode } from './album/page.ts'
import type { Album } from './album/pressed.ts'
import { fetchJson, type ReadOptions } from './net/fetcher.ts'
import { withRetries } from './net/retry.ts'

/** At the site's root */
export const RELEASE_FILE = 'release.json'

/** Pages of earlier releases read this, so fields are only ever added. */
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

export const fetchAlbum = (url: string): Promise<Album> => withRetries(() => fetchJson(url))

export const fetchPage = (url: string): Promise<PageNode[]> => withRetries(() => fetchJson(url))
