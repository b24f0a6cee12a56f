export const LIMITS = {
  cards: 1000,
  shortestCardSeconds: 0.5,
  longestCardSeconds: 600,
  tailSeconds: 8,
  pickupSeconds: 8,
  /** A `duration` this much past the master's end is taken for a rounded figure. */
  roundingSeconds: 1,
  jsonBytes: 256 * 1024,
  pageBytes: 256 * 1024,
  jsonDepth: 16,
  imagePixels: 100_000_000,
} as const
