import { setBalanced, type Stack, type TextStyle } from './text.ts'

export interface Heading {
  title: string
  artist?: string
}

/** A longer title is set smaller, as on the site. */
const LONG_TITLE = 28

/** @param unit A hundredth of the card's width */
export const titleSizeOf = (title: string, unit: number): number => (title.length > LONG_TITLE ? 6.4 : 9) * unit

/** A title, with the artist under it, as the site's card would size it in a column of that width */
export async function setHeading(
  { title, artist }: Heading, column: Pick<TextStyle, 'font' | 'colour' | 'width'>,
): Promise<Stack> {
  const unit = column.width / 82
  const style = { ...column, leading: 1.15 }
  const first = await setBalanced(title, { ...style, size: titleSizeOf(title, unit) }, 36 * unit)
  if (!artist) return [first]
  return [first, 4.5 * unit, await setBalanced(artist, { ...style, size: 4.8 * unit }, 12 * unit)]
}
