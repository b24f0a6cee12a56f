import type { AlbumCodes } from './codes/album.ts'
import type { CheckCodes } from './codes/check.ts'
import type { EditorCodes } from './codes/editor.ts'
import type { ImportCodes } from './codes/import.ts'
import type { MediaCodes } from './codes/media.ts'
import type { RenderCodes } from './codes/render.ts'
import type { SiteCodes } from './codes/site.ts'

export type NoValues = Record<string, never>

/** Each kind of fault by its code, with the values that tell one case from another. `check --json` shows the codes. */
export interface FaultValues
  extends AlbumCodes, CheckCodes, EditorCodes, ImportCodes, MediaCodes, RenderCodes, SiteCodes {
  /** A file or folder that was named, or looked for, is not there. */
  'missing-file': { path: string }
  /** The system will not hand it over. `cause` is the system's code, such as EACCES. */
  'unreadable-file': { cause: string }
  /** A cloud's or git LFS's stand-in for the file */
  'absent-file': NoValues
  'damaged-file': NoValues
  'cut-short': NoValues
  'unsupported-format': NoValues
  /** A file, a text or a list is over a limit. */
  'too-large': { limit: number }
  'symbolic-link': NoValues
  /** Something went wrong that lies in no file of the album. */
  'failure': NoValues
}

export type FaultCode = keyof FaultValues

/** What is wrong. Programs go by `code` and `values`, and never by `message`, which is the command's wording. */
export type Fault<Code extends FaultCode = FaultCode> = {
  [Each in Code]: { code: Each, values: FaultValues[Each], message: string }
}[Code]

export function fault<Code extends FaultCode>(code: Code, values: FaultValues[Code], message: string): Fault<Code> {
  return { code, values, message }
}
