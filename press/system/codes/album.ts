import type { Tempo } from '../../../core/album/bars.ts'
import type { Seconds } from '../../../core/units.ts'
import type { NoValues } from '../fault.ts'

/** A pickup or a duration that does not suit the card's master */
export interface LengthMisfit {
  /** The pickup leaves no card; the duration overruns, or was rounded; or the tail or the card is over a limit. */
  kind: 'pickup' | 'too-long' | 'rounded' | 'tail' | 'limits'
  pickup?: Seconds
  duration: Seconds
  master: Seconds
  tempo?: Tempo
}

export interface AlbumCodes {
  /** It is not UTF-8, and its letters cannot be told. */
  'unknown-encoding': NoValues
  /** JSON or front matter that cannot be read */
  'broken-syntax': NoValues
  /** A key's text holds a backslash, a control character or a quote that can hardly be meant, as `reason` tells. */
  'doubtful-text': { path: (string | number)[], reason: string }
  /** As a warning, the value is ignored. `rule` goes on from the key's name, and `doubt` says what could be meant. */
  'wrong-value': { path: (string | number)[], rule: string, isMissing: boolean, doubt?: string }
  /** Also of a label that names no line of the page */
  'unknown-key': { key: string, meant?: string }
  'repeated-key': NoValues
  /** It may be meant to hold something back, and would not. */
  'unclear-hold': { mark: string, place: 'key' | 'name' | 'text' }
  'no-cards': NoValues
  /** `copyOf` is the card's file of which this one may be a stray copy. */
  'missing-master': { copyOf?: string }
  /** The slug is that of `owner`: a file, or an order's title. It is `reused` if a former slug is a card's now. */
  'slug-taken': { kind: 'card' | 'former' | 'reused' | 'order' | 'page', slug: string, owner: string }
  /** With no `order`, it stands in the list of openers. */
  'unknown-card': { slug: string, order?: string, meant?: string }
  'repeated-card': NoValues
  'length-misfit': LengthMisfit
  'low-contrast': { front: string, back: string, contrast: number, least: number }
  'no-translation': { lang: string, meant?: string, languages: string[] }
  /** Several files could be the one that is meant. */
  'ambiguous-file': NoValues
  /** A path, a link or an import leads to what is not part of the album. */
  'outside-album': NoValues
  /** It lies among the album's files, and is passed over. */
  'unused-file': NoValues
  /** One line of the lyrics, or each, has no time that can be read. */
  'untimed-lyrics': NoValues
  /** A part of a page is not shown as it was meant. */
  'unshown-markup': NoValues
  'file-in-the-way': NoValues
  /** It has changed since it was read. */
  'changed-file': NoValues
  /** A change to several files was cut short, and cannot be taken back yet. */
  'cut-change': NoValues
}
