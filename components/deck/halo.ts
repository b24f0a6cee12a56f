/** The canvas reaches this far past the card on each side, in card widths. */
export const HALO_MARGIN = 0.2

const RAYS_A_SIDE = 72
const LOWEST_HERTZ = 55
const HIGHEST_HERTZ = 7000
const GAP = 0.028

/** One level for each ray of a side, from the bass up, each from 0 to 1. */
export function bandLevels(spectrum: Uint8Array, hertzPerBin: number): number[] {
  const binOf = (band: number): number => Math.round(LOWEST_HERTZ * (HIGHEST_HERTZ / LOWEST_HERTZ) ** (band / RAYS_A_SIDE) / hertzPerBin)
  return Array.from({ length: RAYS_A_SIDE }, (_, band) => {
    const loudest = Math.max(...spectrum.subarray(binOf(band), binOf(band + 1) + 1)) / 255
    // Music has less energy the higher one listens.
    return Math.min(1, loudest * (0.85 + band / RAYS_A_SIDE)) ** 2
  })
}

/** Rays round the card, like those on a tarot's sun: the bass below, the treble above, and both sides alike. */
export function drawHalo(pen: CanvasRenderingContext2D, levels: number[]): void {
  const { width, height } = pen.canvas
  const unit = width / (1 + 2 * HALO_MARGIN)
  const [halfWidth, halfHeight] = [unit * (0.5 + GAP), unit * (0.8 + GAP)]
  pen.clearRect(0, 0, width, height)
  pen.beginPath()
  levels.forEach((level, ray) => {
    const angle = Math.PI * (ray + 0.5) / levels.length
    const [across, down] = [Math.sin(angle), Math.cos(angle)]
    const start = Math.min(halfWidth / across, halfHeight / Math.abs(down))
    const end = start + unit * (HALO_MARGIN - GAP) * level * (ray % 2 ? 0.62 : 1)
    const girth = unit * 0.0032
    for (const side of [-1, 1]) {
      const [x, y] = [width / 2 + side * across * start, height / 2 + down * start]
      pen.moveTo(x - side * down * girth, y + across * girth)
      pen.lineTo(width / 2 + side * across * end, height / 2 + down * end)
      pen.lineTo(x + side * down * girth, y - across * girth)
    }
  })
  pen.fill()
}
