import { type Earliest, randomBelow, type RandomSource, shuffle } from './shuffle.ts'

export interface Grouped {
  group?: string
}

/** What a deal owes to the cards that were heard before it */
export interface Constraints<T> {
  last?: T
  earliest: Earliest<T>
}

const SWAPS_A_CARD = 10

export const areAlike = (a?: Grouped, b?: Grouped): boolean => a?.group !== undefined && a.group === b?.group

function largestGroup(items: readonly Grouped[]): { group?: string, size: number } {
  const sizes = new Map<string, number>()
  let largest: { group?: string, size: number } = { size: 0 }
  for (const { group } of items) {
    if (group === undefined) continue
    const size = (sizes.get(group) ?? 0) + 1
    sizes.set(group, size)
    if (size > largest.size) largest = { group, size }
  }
  return largest
}

/** Draws one at a time, from those that lead to the fewest meetings within a group. */
function drawApart<T extends Grouped>(items: readonly T[], random: RandomSource, after: Constraints<T>): T[] {
  const left = [...items]
  const order: T[] = []
  while (left.length) {
    const last = order.at(-1) ?? after.last
    const largest = largestGroup(left)
    // Only a group with over half of what is left can be forced to meet itself later.
    const meetings = (item: T): number =>
      Number(areAlike(last, item)) + Math.max(0, 2 * largest.size - left.length - Number(areAlike(largest, item)))
    const allowed = left.filter(item => (after.earliest.get(item) ?? 0) <= order.length)
    const fewest = Math.min(...allowed.map(meetings))
    const best = allowed.filter(item => meetings(item) === fewest)
    order.push(...left.splice(left.indexOf(best[randomBelow(best.length, random)]!), 1))
  }
  return order
}

/** Drawing leaves the large groups for the end. Swaps that add no meeting spread them out again. */
function stir<T extends Grouped>(order: T[], random: RandomSource, { last, earliest }: Constraints<T>): void {
  const isTooEarly = (at: number): boolean => (earliest.get(order[at]!) ?? 0) > at
  for (let swaps = 0; swaps < SWAPS_A_CARD * order.length; swaps++) {
    const a = randomBelow(order.length, random)
    const b = randomBelow(order.length, random)
    const meetings = (): number => [...new Set([a, a + 1, b, b + 1])]
      .filter(at => areAlike(at ? order[at - 1] : last, order[at])).length
    const swap = (): unknown => [order[a], order[b]] = [order[b]!, order[a]!]
    const before = meetings()
    swap()
    if (meetings() > before || isTooEarly(a) || isTooEarly(b)) swap()
  }
}

/** A shuffle in which cards of one group meet as seldom as the deck allows. */
export function shuffleApart<T extends Grouped>(
  items: readonly T[], random: RandomSource, after: Constraints<T> = { earliest: new Map() },
): T[] {
  if (largestGroup(items).size < 2) return shuffle(items, random, after.earliest)
  const order = drawApart(items, random, after)
  stir(order, random, after)
  return order
}
