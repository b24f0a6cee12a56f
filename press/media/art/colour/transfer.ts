// How a picture's levels stand for light. Paper white is 1, and only HDR goes above it.

export interface Transfer {
  toLight: (level: number) => number
  /** For HDR: the factor that brings a pixel's light into the range of an ordinary screen */
  gainOf?: (red: number, green: number, blue: number) => number
}

/** In nits, from ITU-R BT.2408 */
const PAPER_WHITE = 203
/** A screen of 1000 nits, which HDR is graded for */
const PEAK = 1000 / PAPER_WHITE
/** Paper white is dimmed to this, to leave room for highlights, as a browser does on an ordinary screen. */
const DIMMED_WHITE = 0.5
/** The control point of the curve from paper white to the peak */
const BEND = { light: 1.65, shown: 0.825 }

export const power = (exponent: number): Transfer => ({ toLight: level => level ** exponent })

export const SRGB_TRANSFER: Transfer = {
  toLight: level => level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4,
}

export const srgbLevelOf = (light: number): number =>
  light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055

/** Highlights roll off along a quadratic Bézier curve. */
function toneGain(light: number): number {
  if (light <= 1) return DIMMED_WHITE
  if (light >= PEAK) return 1 / light
  const slope = BEND.light - 1
  const curvature = 1 - 2 * BEND.light + PEAK
  const along = (Math.sqrt(slope ** 2 + curvature * (light - 1)) - slope) / curvature
  const shown = (1 - along) ** 2 * DIMMED_WHITE + 2 * along * (1 - along) * BEND.shown + along ** 2
  return shown / light
}

// The constants of PQ and HLG are those of ITU-R BT.2100.

const PQ: Transfer = {
  toLight(level) {
    const root = level ** (1 / 78.84375)
    const share = (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
    return share * 10_000 / PAPER_WHITE
  },
  gainOf: (red, green, blue) => toneGain(Math.max(red, green, blue)),
}

const HLG: Transfer = {
  toLight: level => level <= 0.5 ? level ** 2 / 3 : (Math.exp((level - 0.55991073) / 0.17883277) + 0.28466892) / 12,
  gainOf(red, green, blue) {
    const toScreen = PEAK * (0.2627 * red + 0.678 * green + 0.0593 * blue) ** 0.2
    return toScreen * toneGain(toScreen * Math.max(red, green, blue))
  },
}

/** By their numbers in ITU-T H.273. Any other is taken for sRGB's. */
export const TRANSFERS: Record<number, Transfer> = {
  4: power(2.2),
  5: power(2.8),
  7: { toLight: level => level < 0.0913 ? level / 4 : ((level + 0.1115) / 1.1115) ** (1 / 0.45) },
  8: power(1),
  16: PQ,
  17: { toLight: level => 52.37 / 48 * level ** 2.6 },
  18: HLG,
}
