export interface AlbumCodes {
}
