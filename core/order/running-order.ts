import type { Seconds } from '../units.ts'
import type { Deal } from './dealer.ts'

/** When each card of a deal starts, and last of all when the deal ends. */
export function startTimes({ cards }: Pick<Deal, 'cards'>): Seconds[] {
  const starts = [0]
  for (const { duration } of cards) starts.push(starts.at(-1)! + duration)
  return starts
}
