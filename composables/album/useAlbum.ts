import { inject, type InjectionKey } from 'vue'
import type { Album } from '../../core/album/pressed.ts'

export interface Site {
  album: Album
  /** Goes before every file's path. */
  baseUrl: string
  /** The address at which the site was opened. Empty at prerender. */
  firstAddress: string
}

export const SITE: InjectionKey<Site> = Symbol('site')

export const useAlbum = (): Site => inject(SITE)!
