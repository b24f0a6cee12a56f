import { computed, inject, type InjectionKey, type Ref, shallowRef } from 'vue'
import { type Album, type Snapshot, spelledLike } from '../../core/index.ts'
import type { Session } from '../../startup/handover.ts'

export interface Site {
  /** The one that is playing. It changes if the band publishes while the page is open. */
  album: Readonly<Ref<Album>>
  /** Goes before every file's path. */
  baseUrl: string
  /** A page's route, as this visit's host is sure to serve it */
  linkTo: (route: string) => string
  /** The same from the host's root, for a link that the router does not follow */
  pathTo: (route: string) => string
  /** The player, which may be playing already. There is none at prerender. */
  session?: Session
  /** What the page shows of the player. Only `provideDeck` sets it. */
  snapshot: Ref<Snapshot | undefined>
}

export const SITE: InjectionKey<Site> = Symbol('site')

/** @param first The album to show until the page has joined the player. */
export function createSite(first: Album, baseUrl: string, session?: Session): Site {
  const snapshot = shallowRef<Snapshot>()
  const album = computed(() => snapshot.value?.album ?? first)
  const linkTo = (route: string): string => spelledLike(session?.address.route ?? '', route)
  const pathTo = (route: string): string => baseUrl + linkTo(route).slice(1)
  return { album, baseUrl, linkTo, pathTo, session, snapshot }
}

export const useAlbum = (): Site => inject(SITE)!
