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

/** Every order is equally likely, among those that start with none of `notFirst`. One item must be free to start. */
export function shuffle<T>(items: readonly T[], random: RandomSource, notFirst: readonly T[] = []): T[] {
  const openers = items.filter(item => !notFirst.includes(item))
  const first = openers[randomBelow(openers.length, random)]!
  const rest = items.filter(item => item !== first)
  for (let last = rest.length - 1; last > 0; last--) {
    const pick = randomBelow(last + 1, random);
    [rest[last], rest[pick]] = [rest[pick]!, rest[last]!]
  }
  return [first, ...rest]
}
