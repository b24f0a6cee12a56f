import { type Earliest, randomBelow, type RandomSource, shuffle } from './shuffle.ts'

export interface Grouped {
  group?: string
}

/** What a deal owes to the cards that were heard before it */
export interface Constraints<T> {
  last?: T
  earliest: Earliest<T>
}

type GroupOf<T> = (item?: T) => string | undefined

const SWAPS_A_CARD = 10
/** A few blind draws nearly always find a card that meets none, and spare a look at all that are left. */
const BLIND_DRAWS = 8

const ownGroup: GroupOf<Grouped> = item => item?.group

export const areAlike = <T extends Grouped>(a?: T, b?: T, groupOf: GroupOf<T> = ownGroup): boolean =>
  groupOf(a) !== undefined && groupOf(a) === groupOf(b)

function sizesOf<T>(items: readonly T[], groupOf: GroupOf<T>): Map<string | undefined, number> {
  const sizes = new Map<string | undefined, number>()
  for (const group of items.map(groupOf)) sizes.set(group, (sizes.get(group) ?? 0) + 1)
  sizes.delete(undefined)
  return sizes
}

/** Draws one at a time, from those that lead to the fewest meetings within a group. */
function drawApart<T extends Grouped>(
  items: readonly T[], random: RandomSource, after: Constraints<T>, groupOf: GroupOf<T>,
): T[] {
  const left = [...items]
  const sizes = sizesOf(items, groupOf)
  const order: T[] = []
  const drawFrom = (some: T[]): T => some[randomBelow(some.length, random)]!
  while (left.length) {
    const last = order.at(-1) ?? after.last
    const largest = Math.max(...sizes.values())
    function meetings(item: T): number {
      if ((after.earliest.get(item) ?? 0) > order.length) return Infinity
      // Only a group with over half of what is left can be forced to meet itself later.
      const forced = 2 * largest - left.length - Number(sizes.get(groupOf(item)) === largest)
      return Number(areAlike(last, item, groupOf)) + Math.max(0, forced)
    }
    let drawn = drawFrom(left)
    for (let draws = 1; meetings(drawn) && draws < BLIND_DRAWS; draws++) drawn = drawFrom(left)
    if (meetings(drawn)) {
      const counts = left.map(meetings)
      const fewest = Math.min(...counts)
      drawn = drawFrom(left.filter((_, index) => counts[index] === fewest))
    }
    order.push(...left.splice(left.indexOf(drawn), 1))
    const group = groupOf(drawn)
    if (group !== undefined) sizes.set(group, sizes.get(group)! - 1)
  }
  return order
}

const meetingsOf = (group?: string, before?: string, after?: string): number =>
  group === undefined ? 0 : Number(group === before) + Number(group === after)

/** True if swapping two places would add no meeting, and bring no card back too early. */
export function maySwap<T extends Grouped>(
  order: T[], a: number, b: number, { last, earliest }: Constraints<T>, groupOf: GroupOf<T> = ownGroup,
): boolean {
  const groupA = groupOf(order[a])
  const groupB = groupOf(order[b])
  // If the two are neighbours, they still are afterwards.
  const beforeA = a - 1 === b ? undefined : groupOf(a ? order[a - 1] : last)
  const beforeB = b - 1 === a ? undefined : groupOf(b ? order[b - 1] : last)
  const afterA = a + 1 === b ? undefined : groupOf(order[a + 1])
  const afterB = b + 1 === a ? undefined : groupOf(order[b + 1])
  const meetingsNow = meetingsOf(groupA, beforeA, afterA) + meetingsOf(groupB, beforeB, afterB)
  const meetingsThen = meetingsOf(groupB, beforeA, afterA) + meetingsOf(groupA, beforeB, afterB)
  return meetingsThen <= meetingsNow && (earliest.get(order[a]!) ?? 0) <= b && (earliest.get(order[b]!) ?? 0) <= a
}

export function swap<T>(order: T[], a: number, b: number): void {
  const card = order[a]!
  order[a] = order[b]!
  order[b] = card
}

export const largestGroupIn = <T extends Grouped>(items: readonly T[], groupOf: GroupOf<T> = ownGroup): number =>
  Math.max(0, ...sizesOf(items, groupOf).values())

export const hasGroups = <T extends Grouped>(items: readonly T[], groupOf: GroupOf<T> = ownGroup): boolean =>
  largestGroupIn(items, groupOf) > 1

/** A shuffle in which cards of one group meet as seldom as the deck allows. */
export function shuffleApart<T extends Grouped>(
  items: readonly T[], random: RandomSource, after: Constraints<T> = { earliest: new Map() },
  groupOf: GroupOf<T> = ownGroup,
): T[] {
  if (!hasGroups(items, groupOf)) return shuffle(items, random, after.earliest)
  const order = drawApart(items, random, after, groupOf)
  // Drawing leaves the large groups for the end. Swaps that add no meeting spread them out again.
  for (let swaps = 0; swaps < SWAPS_A_CARD * order.length; swaps++) {
    const a = randomBelow(order.length, random)
    const b = randomBelow(order.length, random)
    if (maySwap(order, a, b, after, groupOf)) swap(order, a, b)
  }
  return order
}
