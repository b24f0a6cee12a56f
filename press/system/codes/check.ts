import type { Tempo } from '../../../core/album/bars.ts'
import type { CardTiming, KeyValue } from '../../../core/album/lengths.ts'
import type { Seconds } from '../../../core/units.ts'
import type { NoValues } from '../fault.ts'

/** A card has one warning of each kind, which tells of both its ends. */
type AtEnds<Value, End extends string = 'head' | 'end'> = Partial<Record<End, Value>>

/** A `symptom` is the sentence on what is heard, to which the command and the editor each add their own advice. */
export interface CheckCodes {
  'silent-master': NoValues
  'clipping': { peaks: number, first: Seconds, passesFullScale: boolean }
  /** In decibels over the album's middle card */
  'odd-level': { excess: number }
  'silence': AtEnds<Seconds>
  /** The step, as a share of full scale */
  'click': AtEnds<number, 'head' | 'end' | 'pickup' | 'tail'>
  'loudness-jump': AtEnds<{ symptom: string, decibels: number, isLoud: boolean, mayBeTail: boolean }>
  'overload': { decibels: number, overlap: 'tail' | 'pickup', partner: string }
  /** `better` is a length on the grid, if the master is long enough for one. */
  'off-grid': { symptom: string, miss: Seconds, better?: Seconds, tempo: Tempo }
  /** Another pickup or duration would cure the symptom. */
  'mistimed': {
    symptom: string
    basis: 'sure' | 'likely' | 'trim'
    timing: CardTiming
    keys: KeyValue[]
    tempo?: Tempo
  }
  /** They have a fault of which only the worst cards are named. */
  'more-cards': { code: string, slugs: string[] }
  'repeated-value': { key: string, otherFile: string }
  'lone-tag': { tag: string, meant?: string }
  'crowded-tag': { tag: string }
  'late-lyrics': { at: Seconds, masterLength: Seconds }
  /** Text may have been read, or saved, in the wrong encoding. `encoding` is one that had to be guessed. */
  'doubtful-letters': { encoding?: string }
  /** No font on this computer has them. */
  'missing-letters': { letters: string[] }
  /** A part of an SVG would be left out. */
  'undrawn-art': { element: string }
  'bad-style-sheet': { reason: string }
}
