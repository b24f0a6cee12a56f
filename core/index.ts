// The engine's one entry point. What is loaded on use has an entry of its own: the download, the offline copy, the
// lyrics and the listening party.
export { hueOf, layoutOf } from './album/face.ts'
export { albumFromOutline, type Faces, type Outline, outlineOf, withFaces } from './album/outline.ts'
export type { PageEntry, PageNode } from './album/page.ts'
export { PEAK_COUNT, unpackPeaks } from './album/peaks.ts'
export { hasAvif, LINK_PICTURE, softCopyOf, sourceSetOf, TABLE_SIZES } from './album/picture.ts'
export {
  type Album, ALBUM_VERSION, type Card, cardsInDeck, isKnownAs, type NamedOrder, type Picture, type Video,
} from './album/pressed.ts'
export type { Credit } from './album/schema.ts'
export { collatorFor, sectionsOf } from './album/sections.ts'
export { createInaudibleLoop } from './audio/inaudible.ts'
export { CONTEXT_OPTIONS } from './audio/output.ts'
export { createPlayer } from './create-player.ts'
export type { Fault } from './net/errors.ts'
export { retryDelay } from './net/retry.ts'
export { MANIFEST_FILE } from './offline/names.ts'
export { cardsNamedBy, decodeOrder, encodeOrder } from './order/code.ts'
export { cardAt, type Place } from './order/dealer.ts'
export { type AddressBar, Guide, type OrderNotices } from './order/guide.ts'
export { OrderHistory } from './order/history.ts'
export { codeIn, fragmentOf, placeFragmentOf } from './order/link.ts'
export { countOrders, rankOf } from './order/rank.ts'
export { startTimes } from './order/running-order.ts'
export { Shelf } from './order/shelf.ts'
export { type Address, type Arrival, planVisit, startsWithCards } from './order/visit.ts'
export { Attendance, isInParty, isPartyOpen, type PartyState } from './party/attendance.ts'
export type { Player } from './playback/player.ts'
export type { Snapshot, Trouble } from './playback/snapshot.ts'
export { EDIT_ROUTE, isEditorRoute, PREVIEW_PATHS, type PreviewNews } from './preview.ts'
export { AlbumVersionError, fetchAlbum, fetchPage, fetchRelease } from './release.ts'
export {
  addressOf, asFolder, cardRoute, cardsOf, EMBED_ROUTE, GALLERY_ROUTE, isPlayingRoute, LICENSES_FILE, orderAt,
  orderRoute, PAGE_FILE, pageRoute, spelledLike,
} from './routes.ts'
export { wait } from './time.ts'
export { type Frames, type Seconds, toSeconds } from './units.ts'
