/** The canvas reaches this far past the card on each side, in card widths. Above the card it may have less room. */
export const HALO_MARGIN = 0.2

const RAYS_A_SIDE = 72
const LOWEST_HERTZ = 55
const HIGHEST_HERTZ = 7000
/** In card widths */
const GAP = 0.028
const HALF_GIRTH = 0.0032
/** Every second ray has this share of the others' length. */
const SHORT_RAY = 0.62

/** The part of the spectrum that a ray follows */
interface Band {
  firstBin: number
  lastBin: number
  /** Music has less energy the higher one listens. */
  boost: number
}

/** One of the right side, in the canvas's pixels. */
export interface Ray {
  /** Its foot, from the canvas's middle and from its top */
  x: number
  y: number
  /** Its direction, as a step of length 1 */
  across: number
  down: number
  fullLength: number
  halfGirth: number
}

/** One for each ray of a side, from the bass up */
export function bandsOf(hertzPerBin: number): Band[] {
  const binAt = (band: number): number =>
    Math.round(LOWEST_HERTZ * (HIGHEST_HERTZ / LOWEST_HERTZ) ** (band / RAYS_A_SIDE) / hertzPerBin)
  return Array.from({ length: RAYS_A_SIDE }, (_, band) =>
    ({ firstBin: binAt(band), lastBin: binAt(band + 1), boost: 0.85 + band / RAYS_A_SIDE }))
}

/** From 0 to 1 */
export function levelOf({ firstBin, lastBin, boost }: Band, spectrum: Uint8Array): number {
  let loudest = 0
  for (let bin = firstBin; bin <= lastBin; bin++) loudest = Math.max(loudest, spectrum[bin]!)
  return Math.min(1, loudest / 255 * boost) ** 2
}

/** Rays round the card, like those on a tarot's sun: the bass below, and the treble above. */
export function raysIn({ width, height }: { width: number, height: number }): Ray[] {
  const cardWidth = width / (1 + 2 * HALO_MARGIN)
  const halfWidth = cardWidth * (0.5 + GAP)
  const halfHeight = cardWidth * (0.8 + GAP)
  const middle = height - cardWidth * (0.8 + HALO_MARGIN)
  return Array.from({ length: RAYS_A_SIDE }, (_, ray) => {
    const angle = Math.PI * (ray + 0.5) / RAYS_A_SIDE
    const across = Math.sin(angle)
    const down = Math.cos(angle)
    const start = Math.min(halfWidth / across, halfHeight / Math.abs(down))
    const y = middle + down * start
    const roomAbove = down < 0 ? y / -down : Infinity
    const fullLength = Math.min(cardWidth * (HALO_MARGIN - GAP), roomAbove) * (ray % 2 ? SHORT_RAY : 1)
    return { x: across * start, y, across, down, fullLength, halfGirth: cardWidth * HALF_GIRTH }
  })
}

/** Both sides alike, with one level for each ray */
export function drawHalo(pen: OffscreenCanvasRenderingContext2D, rays: Ray[], levels: number[]): void {
  const { width, height } = pen.canvas
  pen.clearRect(0, 0, width, height)
  rays.forEach(({ x, y, across, down, fullLength, halfGirth }, ray) => {
    const length = fullLength * levels[ray]!
    if (length < 1) return
    for (const side of [-1, 1]) {
      // One by one, since a single path would be scanned across the whole card.
      pen.beginPath()
      pen.moveTo(width / 2 + side * (x - down * halfGirth), y + across * halfGirth)
      pen.lineTo(width / 2 + side * (x + across * length), y + down * length)
      pen.lineTo(width / 2 + side * (x + down * halfGirth), y - across * halfGirth)
      pen.fill()
    }
  })
}
