import { inject, type InjectionKey } from 'vue'
import type { Album } from '../../core/index.ts'
import type { Session } from '../../startup/index.ts'

export interface Site {
  album: Album
  /** Goes before every file's path. */
  baseUrl: string
  /** The player, which may be playing already. There is none at prerender. */
  session?: Session
}

export const SITE: InjectionKey<Site> = Symbol('site')

export const useAlbum = (): Site => inject(SITE)!
