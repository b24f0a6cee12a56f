const DIGITS_SHOWN = 70

/** Which of all the deck's orders this is, counted from 1 as in a dictionary, and how many there are. */
export function rankOf<T>(order: readonly T[], deck: readonly T[]): { rank: bigint, count: bigint } {
  const left = [...deck]
  let [rank, count] = [0n, 1n]
  for (const item of order) {
    const index = left.indexOf(item)
    rank = rank * BigInt(left.length) + BigInt(index)
    count *= BigInt(left.length)
    left.splice(index, 1)
  }
  return { rank: rank + 1n, count }
}

/** Every digit of a 52-card deck's numbers. Larger ones would fill pages, and become a power of ten. */
export function formatCount(count: bigint): string {
  const digits = String(count)
  if (digits.length <= DIGITS_SHOWN) return count.toLocaleString('en')
  const power = [...String(digits.length - 1)].map(digit => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('')
  return `${digits[0]}.${digits.slice(1, 7)}… × 10${power}`
}
