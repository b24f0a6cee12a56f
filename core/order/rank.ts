/** Which of all the deck's orders this is, counted from 1 as in a dictionary. */
export function rankOf<T>(order: readonly T[], deck: readonly T[]): bigint {
  const left = [...deck]
  let rank = 0n
  for (const item of order) {
    const index = left.indexOf(item)
    rank = rank * BigInt(left.length) + BigInt(index)
    left.splice(index, 1)
  }
  return rank + 1n
}

export const countOrders = (cards: number): bigint =>
  Array.from({ length: cards }, (_, index) => BigInt(index + 1)).reduce((product, factor) => product * factor, 1n)
