export interface RenderCodes {
}
