/** The canvas reaches this far past the card on each side, in card widths. */
export const HALO_MARGIN = 0.2

const RAYS_A_SIDE = 72
const LOWEST_HERTZ = 55
const HIGHEST_HERTZ = 7000
const GAP = 0.028

/** Where each ray's band of the spectrum begins, from the bass up */
const BAND_EDGES = Array.from({ length: RAYS_A_SIDE + 1 }, (_, band) => LOWEST_HERTZ * (HIGHEST_HERTZ / LOWEST_HERTZ) ** (band / RAYS_A_SIDE))

/** One level for each ray of a side, each from 0 to 1. */
export function bandLevels(spectrum: Uint8Array, hertzPerBin: number): number[] {
  return BAND_EDGES.slice(1).map((top, band) => {
    let loudest = 0
    for (let bin = Math.round(BAND_EDGES[band]! / hertzPerBin); bin <= Math.round(top / hertzPerBin); bin++) loudest = Math.max(loudest, spectrum[bin]!)
    // Music has less energy the higher one listens.
    return Math.min(1, loudest / 255 * (0.85 + band / RAYS_A_SIDE)) ** 2
  })
}

/** Rays round the card, like those on a tarot's sun: the bass below, the treble above, and both sides alike. */
export function drawHalo(pen: OffscreenCanvasRenderingContext2D, levels: number[]): void {
  const { width, height } = pen.canvas
  const unit = width / (1 + 2 * HALO_MARGIN)
  const halfWidth = unit * (0.5 + GAP)
  const halfHeight = unit * (0.8 + GAP)
  pen.clearRect(0, 0, width, height)
  levels.forEach((level, ray) => {
    const angle = Math.PI * (ray + 0.5) / levels.length
    const across = Math.sin(angle)
    const down = Math.cos(angle)
    const start = Math.min(halfWidth / across, halfHeight / Math.abs(down))
    const end = start + unit * (HALO_MARGIN - GAP) * level * (ray % 2 ? 0.62 : 1)
    const girth = unit * 0.0032
    if (end - start < 1) return
    for (const side of [-1, 1]) {
      const x = width / 2 + side * across * start
      const y = height / 2 + down * start
      // One by one, since a single path would be scanned across the whole card.
      pen.beginPath()
      pen.moveTo(x - side * down * girth, y + across * girth)
      pen.lineTo(width / 2 + side * across * end, height / 2 + down * end)
      pen.lineTo(x + side * down * girth, y - across * girth)
      pen.fill()
    }
  })
}
