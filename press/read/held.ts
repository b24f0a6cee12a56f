// Cards that are not out yet.
import type { CardFile } from '../../core/album/schema.ts'

/** As a card's `releaseDate` is written. Such texts sort as their days do. */
export type Day = string

/** By this machine's clock and time zone */
export const today = (): Day => new Date().toLocaleDateString('sv')

export const isHeld = ({ draft, releaseDate }: Pick<CardFile, 'draft' | 'releaseDate'>, day: Day): boolean =>
  !!draft || (!!releaseDate && releaseDate > day)
