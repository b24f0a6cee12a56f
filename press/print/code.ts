import { colord } from 'colord'
import { encode } from 'uqr'
import { fault } from '../system/fault.ts'
import { InputError } from '../system/problems.ts'
import type { Palette } from '../album/palette.ts'
import type { Block } from './text.ts'

/** A third of a millimetre, which a phone still reads. */
const LEAST_MODULE_PIXELS = 4
const QUIET_MODULES = 4
/** In letters. The code of a longer one would be wider than a card. */
const LONGEST_ADDRESS = 1000

/** A QR code with its quiet zone: as small as can be read, or as near to `width` as whole pixels allow */
export function drawCode(address: string, { stock, ink }: Palette, width: number = 0): Block {
  if (address.length > LONGEST_ADDRESS) {
    const message = 'The site\'s address is too long for a code on a card.'
    throw new InputError(fault('too-large', { limit: LONGEST_ADDRESS }, message))
  }
  const { data, size } = encode(address, { ecc: 'M', border: QUIET_MODULES })
  const modules = data.flatMap((row, y) => row.flatMap((isDark, x) => isDark ? `M${x} ${y}h1v1h-1z` : [])).join('')
  // A reader needs dark on light, whatever the theme.
  const [paper, dark] = colord(stock).brightness() - colord(ink).brightness() > 0.6 ? [stock, ink] : ['#fff', '#000']
  const pixels = size * Math.max(LEAST_MODULE_PIXELS, Math.round(width / size))
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${pixels}" height="${pixels}"
    viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">
    <rect width="${size}" height="${size}" fill="${paper}"/><path d="${modules}" fill="${dark}"/></svg>`
  return { input: Buffer.from(svg), width: pixels, height: pixels }
}
