// How the editor shows a key. A key with no hint gets a box that suits its type, under its own name.
import { z } from 'zod'

export interface FormHint {
  label?: string
  /** In place of the schema's description, which speaks of JSON */
  help?: string
  /** What an empty box shows */
  example?: string
  section?: string
  /** Where the type alone does not tell */
  control?: 'length' | 'colour' | 'point' | 'cards' | 'cardSet'
  /** What a file that is chosen for this key must be */
  upload?: UploadKind
  /** It cannot be set for many cards at once. */
  isUnique?: boolean
}

export type UploadKind = 'sound' | 'face' | 'picture' | 'lyrics' | 'font' | 'css' | 'script'

export const FORM = z.registry<FormHint>()
