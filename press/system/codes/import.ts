export interface ImportCodes {
}
