// Cards that are not out yet.
import type { CardFile } from '../../core/album/schema.ts'

/** As a card's `releaseDate` is written. Such texts sort as their days do. */
export type Day = string

/** By this machine's clock and time zone */
export const today = (): Day => new Date().toLocaleDateString('sv')

export const isHeld = ({ draft, releaseDate }: Pick<CardFile, 'draft' | 'releaseDate'>, day: Day): boolean =>
  !!draft || (!!releaseDate && releaseDate > day)

/** True for a value that would keep something off the site under this key. To ignore it would publish that. */
export function wouldHold(key: string | undefined, value: unknown): boolean {
  if (key === 'releaseDate') return typeof value === 'string' && /^\d{4}\D/.test(value) && value > today()
  return (key === 'draft' || key === 'unlisted') && /^(?:true|yes)$/i.test(String(value))
}

/** Such as "March 2019". An older album may have one, from before the key meant anything. */
export function isPlainlyPast(releaseDate: unknown): boolean {
  const written = String(releaseDate)
  const [year, other] = written.match(/(?<!\d)\d{4}(?!\d)/g) ?? []
  return !!year && !other && year < today().slice(0, 4) && !/^\d{4}-\d\d-\d\d$/.test(written)
}
