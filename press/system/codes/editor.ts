export interface EditorCodes {
}
