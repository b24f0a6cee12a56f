import type { NoValues } from '../fault.ts'
import type { Problem } from '../problems.ts'

export interface EditorCodes {
  /** It may be used by a JSON file that could not be read. `summary` names that file, and `cause` is its error. */
  'file-in-use': { file: string, summary: string, cause?: Problem }
  /** The edit has to wait until another error is mended. */
  'blocked-edit': NoValues
  /** The edit cannot be made as it was asked for, or would give the album an error. */
  'refused-edit': NoValues
  /** The file was changed from outside, and the form had not shown that yet. */
  'stale-edit': { file: string }
  /** The files are no longer as an undo or a redo needs them, and will hardly be so again. */
  'outdated-undo': NoValues
  /** The system will not tell of every change to the album's folder. */
  'unwatched-folder': NoValues
}
