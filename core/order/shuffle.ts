/** Gives uniformly random whole numbers below 2³². */
export type RandomSource = () => number

/** A large deal takes thousands, and each call for some is slow. */
const drawn = new Uint32Array(256)
let used = 0

export const cryptoRandom: RandomSource = () => {
  used %= drawn.length
  if (!used) crypto.getRandomValues(drawn)
  return drawn[used++]!
}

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
  const freedAt = items.map((): T[] => [])
  for (const item of items) freedAt[earliest.get(item) ?? 0]!.push(item)
  const free: T[] = []
  return freedAt.map((freed) => {
    free.push(...freed)
    return free.splice(randomBelow(free.length, random), 1)[0]!
  })
}
