import type { Tempo } from '../../../core/album/bars.ts'
import type { CardTiming } from '../../../core/album/lengths.ts'
import type { Fault, NoValues } from '../fault.ts'

export interface ImportCodes {
  /** A file could not be used, and the import went on without it. */
  'left-out': { cause: Fault }
  /** The folder holds nothing to make a card of. */
  'no-master': NoValues
  /** A picture or timed lyrics have the name of no master. */
  'stray-file': NoValues
  /** It is not clear what a file is to the album, so nothing was replaced or added. */
  'unclear-master': NoValues
  /** A new card sounds much like the one in the file `card`. */
  'resembles-card': { card: string }
  /** A file was taken, though a sign says that this may not have been meant. */
  'doubtful-import': { sign: 'same-title' | 'other-music' | 'lossy' | 'one-side' | 'no-frame-rate' | 'old-lyrics' }
  /** A guess at a card's timing may be wrong. The record of imports keeps the doubt until it is settled. */
  'doubtful-timing': NoValues
  /** The card keeps the band's `own` timing, though its new master was `heard` to have another. */
  'timing-misfit': { title: string, own: Partial<CardTiming>, heard: CardTiming, tempo?: Tempo, cause?: Fault }
  /** The band's own is kept in place of what was offered. `title` is given with notes. */
  'own-kept': { part: 'front' | 'back' | 'notes' | 'lyrics' | 'tempo', title?: string }
}
