export interface SiteCodes {
}
