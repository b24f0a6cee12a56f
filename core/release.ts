/** At the site's root. Fetch it with `cache: 'no-store'`: it tells what the host serves now. */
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
