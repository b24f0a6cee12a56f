/** Returns the next number between -1 and 1. */
export type Random = () => number

export function seededRandom(seed: string): Random {
  let state = 1
  for (const letter of seed) state = Math.imul(state ^ letter.charCodeAt(0), 0x01000193)
  state ||= 1
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return state / 2 ** 31
  }
}
