// What the editor's page is told of the album folder.
import type { Tempo } from '../album/bars.ts'
import type { FormHint } from '../album/form.ts'
import type { CardTiming, KeyValue } from '../album/lengths.ts'
import type { Card } from '../album/pressed.ts'

/** One key of a file, as a form shows it */
export interface Field extends Pick<FormHint, 'example' | 'section' | 'isUnique'> {
  key: string
  label: string
  help: string
  control:
    | NonNullable<FormHint['control']>
    | 'text' | 'prose' | 'number' | 'words' | 'file' | 'choice' | 'switch' | 'group' | 'list' | 'lines'
  /** Its value where the file gives none */
  fallback?: string | number | boolean
  /** Of a choice */
  options?: string[]
  /** Of a group, or of each item of a list */
  fields?: Field[]
  /** The types of file that can be chosen for it, as a file input takes them */
  accept?: string
}

export interface Forms {
  album: Field[]
  card: Field[]
}

export interface FileView {
  /** From the album's folder */
  file: string
  /** The known keys, with their values as written. There are none if the file is broken, which is then never saved. */
  values?: Record<string, unknown>
  /** Why every edit of this file is refused for now */
  blockedBy?: string
}

/** The slugs of the cards whose joins with this one are the worst */
export interface Partners {
  before?: string
  after?: string
}

export interface MediaView {
  file: string
  /** Changes when the file does. */
  version: string
}

export interface CardView extends FileView {
  slug: string
  page: string
  formerPages: string[]
  title: string
  /** In seconds, as far as the file gives them */
  timing: Partial<CardTiming>
  /** Why its timing is not known, and so cannot be changed. `timing` and `readings` are then empty. */
  timingBlockedBy?: string
  /** With the album's defaults */
  face: Pick<Card, 'fit' | 'focus' | 'caption'>
  audio?: MediaView
  front?: MediaView
  back?: MediaView
  lyrics?: MediaView
  /** Other ways to time it, the likeliest first */
  readings: CardTiming[]
  partners?: Partners
}

/** What the editor can do about a problem */
export interface Remedy {
  /** By slug. A side that is not given may be any card. */
  join?: { from?: string, into?: string }
  /** For the card's file */
  cure?: KeyValue[]
}

export interface ProblemView extends Remedy {
  /** A doubt is `import`'s, about a timing that it guessed. */
  level: 'error' | 'warning' | 'doubt'
  file: string
  line?: number
  code?: string
  message: string
  /** The file of the card that it is about */
  card?: string
  /** Such as `duration` or `theme.accent` */
  key?: string
}

/** What the last import did */
export interface ImportView {
  summary: string
  notes: { kind: 'warning' | 'change' | 'unused', file: string, message: string }[]
  /** The masters of deleted cards were among the files. */
  hasDeleted: boolean
}

export interface EditorView {
  /** Rises with each change. */
  revision: number
  /** Tells this album's folder from any other that is opened at the same address. */
  albumId: string
  album: FileView & { title: string, tempo?: Tempo, back?: MediaView }
  cards: CardView[]
  problems: ProblemView[]
  /** The joins are still being examined, so the problems may be out of date. */
  isChecking: boolean
  /** How many cards have a timing that `import` guessed at another tempo, or at none */
  guessedAtOtherTempo: number
  /** What the pieces seem to share, where the album has no tempo */
  likelyBpm?: number
  lastImport?: ImportView
  /** What each would take back or do again */
  history: { undo?: string, redo?: string }
}
