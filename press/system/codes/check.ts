export interface CheckCodes {
}
