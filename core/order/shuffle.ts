/** Gives uniformly random whole numbers below 2³². */
export type RandomSource = () => number

export const cryptoRandom: RandomSource = () => crypto.getRandomValues(new Uint32Array(1))[0]!

export function randomBelow(bound: number, random: RandomSource): number {
  // A draw from the last, incomplete run of `bound` numbers would favour the low results.
  const fairLimit = 2 ** 32 - (2 ** 32 % bound)
  let draw = random()
  while (draw >= fairLimit) draw = random()
  return draw % bound
}

/** The first place at which an item may lie, if that is not the very first. It must leave an item for each place. */
export type Earliest<T> = ReadonlyMap<T, number>

/** Every order that `earliest` allows is equally likely, since each draw has as many choices whatever came before. */
export function shuffle<T>(items: readonly T[], random: RandomSource, earliest: Earliest<T> = new Map()): T[] {
  const free: T[] = []
  return items.map((_, place) => {
    free.push(...(place ? [...earliest.keys()] : items).filter(item => (earliest.get(item) ?? 0) === place))
    return free.splice(randomBelow(free.length, random), 1)[0]!
  })
}
