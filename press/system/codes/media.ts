export interface MediaCodes {
}
