import type { Card } from '../album/pressed.ts'
import { isSamePlace, type Place } from '../order/dealer.ts'

export type Status = 'stopped' | 'playing' | 'paused'

export interface Snapshot {
  status: Status
  /** The card that sounds, or that Play would start */
  heard: Place
  /** The card on top of the table. It is ahead of `heard` while a skip waits for its beat or its sound. */
  front: Place
  isLoading: boolean
  /** Play was asked for, but the browser has not let the audio clock run. */
  isBlocked: boolean
  /** A card that is needed now, and whose last load failed */
  failing?: Card
}

export function isSameSnapshot(a: Snapshot, b: Snapshot): boolean {
  return a.status === b.status && a.isLoading === b.isLoading && a.isBlocked === b.isBlocked && a.failing === b.failing
    && isSamePlace(a.heard, b.heard) && isSamePlace(a.front, b.front)
}
