import { type Album, AlbumVersionError, fetchAlbum, fetchRelease, retryDelay } from '../core/index.ts'
import { handover } from './handover.ts'

/** Brings albums from the host: the page's own, and those that the band publishes while the page is open. */
export class Releases {
  #onUnreadable!: (version: number) => void
  /** Settles with the version of the first release whose album cannot be read here. The page keeps the one it has. */
  readonly unreadable = new Promise<number>(resolve => this.#onUnreadable = resolve)
  readonly #baseUrl: string
  readonly #onAlbum: (album: Album) => void
  /** Of the newest album that is known */
  #file: string
  #looking?: Promise<boolean>

  constructor(baseUrl: string, albumFile: string, onAlbum: (album: Album) => void) {
    this.#baseUrl = baseUrl
    this.#file = albumFile
    this.#onAlbum = onAlbum
  }

  /** Never gives up, since the music may be playing from the outline meanwhile. */
  async loadOwn(): Promise<void> {
    const own = this.#file
    for (let failures = 1; this.#file === own; failures++) {
      const album = await fetchAlbum(this.#baseUrl + own).catch(() => undefined)
      if (album) return this.#file === own ? this.#onAlbum(album) : undefined
      await this.look()
      if (this.#file !== own) return
      handover().showFailure?.()
      await new Promise(resolve => setTimeout(resolve, retryDelay(failures)))
    }
  }

  /** True if the newest album is now known. After an outage, the next failure of a card brings another look. */
  look(): Promise<boolean> {
    this.#looking ??= this.#takeNewest()
      .catch((error) => {
        if (error instanceof AlbumVersionError) this.#onUnreadable(error.found)
        return false
      })
      .finally(() => this.#looking = undefined)
    return this.#looking
  }

  /** A release may take no file away, and so cause no failure. A saved copy waits until the listener updates it. */
  lookWhenSeenAgain(): void {
    document.addEventListener('visibilitychange', () => {
      if (document.visibilityState === 'visible' && !navigator.serviceWorker?.controller) void this.look()
    })
  }

  async #takeNewest(): Promise<boolean> {
    const release = await fetchRelease(this.#baseUrl)
    if (release.version !== 1) return false
    if (release.album === this.#file) return true
    const album = await fetchAlbum(this.#baseUrl + release.album)
    this.#file = release.album
    this.#onAlbum(album)
    return true
  }
}
