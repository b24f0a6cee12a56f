// The sizes of printed cards, for `print` and for the editor's cut and safe lines.

export const DPI = 300

/** In pixels. The printer cuts this far inside the picture's edge, give or take as much again. */
export const BLEED = DPI / 8

/** In pixels, with the bleed, as card printers take them */
export const CARD_SIZES = {
  tarot: { width: 900, height: 1500 },
  poker: { width: 825, height: 1125 },
  bridge: { width: 750, height: 1125 },
  jumbo: { width: 1125, height: 1725 },
}

export type SizeName = keyof typeof CARD_SIZES

export interface Size {
  width: number
  height: number
}

export interface Box extends Size {
  left: number
  top: number
}

export const inset = ({ left, top, width, height }: Box, margin: number): Box =>
  ({ left: left + margin, top: top + margin, width: width - 2 * margin, height: height - 2 * margin })

/** The largest box of a shape that fits in another, in its middle and on whole pixels */
export function fitted(aspect: number, room: Box): Box {
  const width = Math.max(1, Math.round(Math.min(room.width, room.height * aspect)))
  const height = Math.max(1, Math.round(Math.min(room.height, room.width / aspect)))
  const left = Math.round(room.left + (room.width - width) / 2)
  const top = Math.round(room.top + (room.height - height) / 2)
  return { width, height, left, top }
}
