import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import type { Parts } from './look-ahead.ts'
import type { Scheduler } from './scheduler.ts'
import type { Snapshot, Trouble } from './snapshot.ts'
import { playableAfter } from './succession.ts'

function findTrouble(parts: Parts, scheduler: Scheduler): Trouble | undefined {
  const { library } = parts
  const lead = scheduler.lead()
  const awaited = scheduler.awaited()
  if (awaited && (library.faultOf(awaited) || lead?.place.standIn)) return { card: awaited, fault: library.faultOf(awaited), isLeftOut: false }
  const late = lead?.place.standIn && cardAt(playableAfter(parts, lead.place).place)
  if (late && !library.isWhole(late)) return { card: late, fault: library.faultOf(late), isLeftOut: false }
  const broken = lead?.leftOut?.find(card => library.isBroken(card))
  return broken && { card: broken, fault: library.faultOf(broken), isLeftOut: true }
}

const isSameTrouble = (a?: Trouble, b?: Trouble): boolean => a?.card === b?.card && a?.fault === b?.fault && a?.isLeftOut === b?.isLeftOut

/** Reuses the objects of the last snapshot for as long as they mean the same, so that watchers rest. */
export function takeSnapshot(parts: Parts, scheduler: Scheduler, own: Pick<Snapshot, 'status' | 'moves' | 'isSleepSet'>, last?: Snapshot): Snapshot {
  const stable = (place: Place): Place => [last?.heard, last?.front].find(old => old && isSamePlace(old, place)) ?? place
  const heard = scheduler.heardAt().place
  const front = stable(scheduler.pendingAt()?.place ?? heard)
  const isPlaying = own.status === 'playing'
  const isReady = !scheduler.awaited()
  const trouble = isPlaying ? findTrouble(parts, scheduler) : undefined
  return {
    ...own,
    front,
    heard: isSamePlace(front, heard) ? front : stable(heard),
    loaded: parts.library.progressOf(cardAt(heard)),
    isReady,
    isIdle: parts.library.isComplete(),
    isLoading: isPlaying && !isReady,
    isBlocked: isPlaying && !parts.stage.isRunning(),
    trouble: isSameTrouble(trouble, last?.trouble) ? last?.trouble : trouble,
  }
}
