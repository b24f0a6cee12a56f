import { inject, type InjectionKey, provide } from 'vue'
import type { Album } from '../core/album/pressed.ts'

export interface Site {
  album: Album
  /** Goes before every file's path. */
  baseUrl: string
}

export const SITE: InjectionKey<Site> = Symbol('site')

export const provideAlbum = (site: Site): void => provide(SITE, site)

export const useAlbum = (): Site => inject(SITE)!
