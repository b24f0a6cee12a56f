// The engine's one entry point. The download and the offline copy are loaded on use, through entries of their own.
import type { Album, Card } from './album/pressed.ts'
import { createOutput } from './audio/output.ts'
import { SoundBuffer } from './buffer/buffer.ts'
import { Dealer } from './order/dealer.ts'
import { Player } from './playback/player.ts'

export { hueOf, isMounted } from './album/face.ts'
export { PEAK_COUNT, unpackPeaks } from './album/peaks.ts'
export { type Album, type Card, isKnownAs, type NamedOrder, type Picture, type Video } from './album/pressed.ts'
export { collatorFor, sectionsOf } from './album/sections.ts'
export { createInaudibleLoop } from './audio/inaudible.ts'
export { CONTEXT_OPTIONS, type Tap } from './audio/output.ts'
export type { Fault } from './net/errors.ts'
export { MANIFEST_FILE } from './offline/names.ts'
export { openBookmark, saveBookmark } from './order/bookmark.ts'
export { decodeOrder } from './order/code.ts'
export { cardAt, type Deal, type Place } from './order/dealer.ts'
export { codeIn, fragmentOf } from './order/link.ts'
export { countOrders, rankOf } from './order/rank.ts'
export { startTimes } from './order/running-order.ts'
export type { Snapshot, Trouble } from './playback/snapshot.ts'
export { PREVIEW_PATHS, type PreviewNews } from './preview.ts'
export { fetchAlbum, fetchRelease } from './release.ts'
export {
  addressOf, cardRoute, cardsOf, EMBED_ROUTE, GALLERY_ROUTE, isPlayingRoute, LICENSES_FILE, orderAt, orderRoute,
} from './routes.ts'
export { type Frames, type Seconds, toSeconds } from './units.ts'
export type { Player }

export interface PlayerOptions {
  /** Its `cards` and `probe` may be replaced by a new release's: see `changeDeck`. */
  album: Album
  /** Goes before every file's path. */
  baseUrl: string
  /** To begin with, in place of a shuffle. The cards that it lacks follow, shuffled. */
  order?: readonly Card[]
  /** At 48 kHz: one that a gesture has started, or an offline one. The player suspends it, but never closes it. */
  context?: BaseAudioContext
  /** By default, as the browser is set */
  savesData?: boolean
}

const browserSavesData = (): boolean => !!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData

/** It starts stopped, and fetches the first seconds of its first card. */
export function createPlayer(options: PlayerOptions): Player {
  const { album, baseUrl, order, context, savesData = browserSavesData() } = options
  const [buffer, output] = [new SoundBuffer({ album, baseUrl }), createOutput(context)]
  return new Player({ tempo: album, dealer: new Dealer(album.cards), buffer, output }, { order, savesData })
}
