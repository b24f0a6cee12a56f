// Where things lie in an album folder. Each path is from that folder, with forward slashes.
// `init` reads this before any package is installed, so it imports none.
import type { UploadKind } from '../../core/album/form.ts'

export const CONTENT_FOLDER = 'content'
export const ALBUM_FILE = 'content/album.json'
/** What `import` remembers */
export const LEDGER_FILE = 'content/imported.json'
export const CARDS_FOLDER = 'content/cards'
export const PAGES_FOLDER = 'content/pages'

export const ASSETS_FOLDER = 'assets'
/** By the card's key, where a file is found by the card's slug */
export const MEDIA_FOLDERS = {
  audio: 'assets/audio',
  front: 'assets/fronts',
  back: 'assets/backs',
  lyrics: 'assets/lyrics',
}
export type MediaKey = keyof typeof MEDIA_FOLDERS

/** Every folder that holds a file for each card */
export const FOLDERS = { cards: CARDS_FOLDER, ...MEDIA_FOLDERS }
export type Folder = keyof typeof FOLDERS

/** Where the editor puts a file that is chosen for a key */
export const UPLOAD_FOLDERS: Record<UploadKind, string> = {
  sound: MEDIA_FOLDERS.audio,
  face: MEDIA_FOLDERS.front,
  picture: MEDIA_FOLDERS.back,
  lyrics: MEDIA_FOLDERS.lyrics,
  font: 'assets/fonts',
  css: ASSETS_FOLDER,
  script: ASSETS_FOLDER,
}

export const cardFileOf = (slug: string): string => `${CARDS_FOLDER}/${slug}.json`

/** Where `build` puts the site, unless it is told otherwise */
export const SITE_FOLDER = 'dist'
/** What an import or an edit took out of the album */
export const REPLACED_FOLDER = 'replaced'
/** Where the docs have a band keep its bounces */
export const BOUNCES_FOLDER = 'masters'
/** What a host has no need of: bounces, replaced files, and the folders that the docs print and render to */
export const PRIVATE_FOLDERS = [BOUNCES_FOLDER, REPLACED_FOLDER, 'deck', 'tracks', 'singles']

/** It is safe to delete at any time. */
export const WORK_FOLDER = '.shuffledeck'
export const CACHE_FOLDER = '.shuffledeck/cache'
/** What `render` and `print` have written */
export const OUTPUTS_FILE = '.shuffledeck/outputs.json'

/** A change that is under way. It lies outside the work folder, since it must not be lost. */
export const JOURNAL_FILE = '.shuffledeck-change'
export const JOURNAL_LOCK_FILE = '.shuffledeck-change-lock'
