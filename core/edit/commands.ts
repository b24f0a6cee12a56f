// What the editor's page asks of the server.
import type { LyricLine } from '../album/lyrics.ts'
import type { EditorView } from './view.ts'

/** Such as `['theme', 'accent']` or `['links', 0, 'url']` */
export type KeyPath = (string | number)[]

export interface KeyEdit {
  file: string
  path: KeyPath
  /** With none, the key is taken out. */
  value?: unknown
  /** The value that the form showed. If the file now has another, nothing is saved. */
  was?: unknown
}

export interface LyricsCommand {
  name: 'lyrics'
  /** The card's */
  file: string
  lines: LyricLine[]
  /** The `version` of the lyrics that the page loaded, if the card had any. If it now has others, nothing is saved. */
  was?: string
}

export interface UndoCommand {
  name: 'undo'
  /** Takes back exactly this entry of the history, whatever came after it. With none, the last is taken back. */
  entry?: number
}

/** An `upload` names the files that were sent together. */
export type Edit
  = | { name: 'set', edits: KeyEdit[] }
    | { name: 'import', upload?: string, bpm?: string, restores?: boolean }
    | { name: 'place', file: string, path: KeyPath, upload: string }
    | { name: 'clear', file: string, key: 'front' | 'back' | 'lyrics' }
    | LyricsCommand
    | { name: 'remove', files: string[] }
    | { name: 'trust', file: string }

export type Command = Edit | UndoCommand | { name: 'redo' } | { name: 'closeReport' }

export interface Refusal {
  message: string
  /** That of the fault, or `stopped` if the server did not answer */
  code?: string
}

export interface Outcome {
  refusal?: Refusal
  /** The entry of the history that the command made, if it changed anything */
  entry?: number
  view: EditorView
}
