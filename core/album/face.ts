// What the page and the printed deck agree on about a card's face.

export const CARD_ASPECT = 5 / 8

/** Art of another shape than the card's is framed whole, above the title, rather than cropped. */
export const isFramed = (aspect: number = CARD_ASPECT): boolean => Math.abs(aspect - CARD_ASPECT) > 0.125

/** Of a face that is set from its title, in degrees */
export const hueOf = (slug: string): number =>
  [...slug].reduce((sum, letter) => (sum * 137 + (letter.codePointAt(0) ?? 0)) % 360, 0)
