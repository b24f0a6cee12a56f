import type { Card } from '../album/pressed.ts'
import type { Place } from '../order/dealer.ts'
import type { Fault } from '../sound/fault.ts'

export type Status = 'stopped' | 'playing' | 'paused'

export interface Trouble {
  card: Card
  /** None if it is only slow */
  fault?: Fault
  isLeftOut: boolean
}

/** `heard` and `front` are the same object whenever they are the same place. */
export interface Snapshot {
  status: Status
  /** The card that sounds, or that Play would start */
  heard: Place
  /** The card on top of the table. It is ahead of `heard` while a skip waits for its beat or its sound. */
  front: Place
  /** Counts seeks and skips: when it changes, the position may have jumped. */
  moves: number
  /** How much of the heard card has arrived, from 0 to 1 */
  loaded: number
  /** The top card has enough sound to start, so art may have the connection. */
  isReady: boolean
  /** All the sound that is wanted has come. */
  isIdle: boolean
  /** Play, or a skip, is waiting for sound. */
  isLoading: boolean
  /** Play was asked for, but the browser has not let the audio clock run. */
  isBlocked: boolean
  /** Why the music is not following the order */
  trouble?: Trouble
  isSleepSet: boolean
}

export const isSameSnapshot = (a: Snapshot, b: Snapshot): boolean => (Object.keys(a) as (keyof Snapshot)[]).every(key => a[key] === b[key])
