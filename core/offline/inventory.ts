import type { Rendition, SoundFiles, SoundFormat } from '../album/pressed.ts'

export type VideoFormat = 'mp4' | 'webm'

export interface ListedFile {
  /** From the site's root. It holds a hash of the content, so releases can share a stored file. */
  path: string
  bytes: number
  sha256: string
  /** Only a copy in this format needs the file. */
  format?: Rendition | VideoFormat
  /** The other sizes and formats of a picture, which are not stored */
  standsFor?: string[]
  /** The other renditions of a sound, which a player has no need of once this one is stored */
  replaces?: string[]
}

/** What a copy of one release is made from. A saved page refuses a `version` that it does not know. */
export interface Inventory {
  version: 1
  release: string
  /** The path of every page from the site's root: "", "cards/" and so on */
  pages: string[]
  /** HTML that renders any page. It travels in here because hosts rewrite and redirect HTML files. */
  shell: string
  /** For a site that may lie in any folder: the same with `UNKNOWN_BASE`, where `shell` has the host's root */
  movableShell?: string
  manifest: string
  probe: SoundFiles
  files: ListedFile[]
}

export interface Formats {
  sound: SoundFormat
  video: VideoFormat
}

/** One release, as one browser stores it */
export interface Edition extends Inventory {
  formats: Formats
}

export function editionOf(inventory: Inventory, formats: Formats): Edition {
  const files = inventory.files.filter(({ format }) => !format || format === formats.sound || format === formats.video)
  return { ...inventory, formats, files }
}

export const bytesOf = (files: ListedFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0)
