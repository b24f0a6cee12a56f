import type { Album, Card } from '../album/pressed.ts'
import { COMFORTABLE, URGENT } from '../config.ts'
import type { Fault } from '../net/errors.ts'
import { cardAt, isSamePlace, type Place } from '../order/dealer.ts'
import { playableAfter } from './fallback.ts'
import type { Parts } from './parts.ts'
import { lengthAt } from './point.ts'
import type { Scheduler } from './scheduler.ts'

export type Status = 'stopped' | 'playing' | 'paused'

export interface Trouble {
  card: Card
  /** None if it is only slow */
  fault?: Fault
  isLeftOut: boolean
}

/** What the commands set */
export interface Settings {
  status: Status
  /** Counts seeks and skips: when it changes, the position may have jumped. */
  moves: number
  /** From 0 to 1, on a scale where equal steps sound about equal */
  volume: number
  isMuted: boolean
  savesData: boolean
  isSleepSet: boolean
}

/** `heard` and `front` are the same object whenever they are the same place. */
export interface Snapshot extends Settings {
  album: Album
  /** The card that sounds, or that Play would start */
  heard: Place
  /** The card on top of the table. It is ahead of `heard` while a skip waits for its beat or its sound. */
  front: Place
  /** What has really been heard of the deal on the table, in that order */
  history: readonly Card[]
  /** Those of them that have gone by, and are not standing in */
  discards: readonly Card[]
  /** What was heard of the last deal that ran out. Its cards may be an earlier album's. */
  finished?: readonly Card[]
  /** How far the heard card can play with no more fetching, from 0 to 1 */
  loaded: number
  /** The top card has enough sound to start. */
  isReady: boolean
  /** So little sound is in hand that nothing else should be fetched. */
  needsLink: boolean
  /** The sound is well enough ahead to share the connection with art. */
  isBuffered: boolean
  /** Data is scarce, by the link or by the listener's choice. */
  isLowRate: boolean
  /** Play, or a skip, is waiting for sound. */
  isLoading: boolean
  /** There is silence until the time that `playAt` was given. */
  isWaiting: boolean
  /** Play was asked for, but the browser has not let the audio clock run. */
  isBlocked: boolean
  /** Counts the loads that have failed. */
  failures: number
  /** Why the music is not following the order */
  trouble?: Trouble
}

/** Finer steps would not show, and each one redraws the waveform. */
const LOADED_STEPS = 48

function findTrouble(parts: Parts, scheduler: Scheduler): Trouble | undefined {
  const { buffer } = parts
  const about = (card: Card, isLeftOut: boolean): Trouble => ({ card, fault: buffer.failureOf(card)?.fault, isLeftOut })
  const lead = scheduler.lead()
  const awaited = scheduler.awaited()
  if (awaited && (buffer.failureOf(awaited) || lead?.place.standIn)) return about(awaited, false)
  const late = lead?.place.standIn && cardAt(playableAfter(parts, lead.place).place)
  if (late && !buffer.canStart(late, 0)) return about(late, false)
  const broken = lead?.leftOut?.find(card => buffer.isBroken(card))
  return broken && about(broken, true)
}

const isSame = <T extends object>(a: T, b?: T): b is T =>
  !!b && (Object.keys(a) as (keyof T)[]).every(key => a[key] === b[key])

function findDiscards({ history, front, heard }: Pick<Snapshot, 'history' | 'front' | 'heard'>): Card[] {
  const passed = new Set(front.deal.cards.slice(0, front.standIn ? front.index + 1 : front.index))
  return history.filter(card => passed.has(card) && card !== front.standIn && card !== heard.standIn)
}

/** Reuses the last snapshot, and its objects, for as long as they mean the same, so that watchers rest. */
export function takeSnapshot(parts: Parts, scheduler: Scheduler, settings: Settings, last?: Snapshot): Snapshot {
  const { buffer, output } = parts
  const stable = (place: Place): Place =>
    [last?.heard, last?.front].find(old => old && isSamePlace(old, place)) ?? place
  const { place: heard, offset } = scheduler.heardAt()
  const front = stable(scheduler.pendingAt()?.place ?? heard)
  const isPlaying = settings.status === 'playing'
  const isReady = !scheduler.awaited()
  const trouble = isPlaying ? findTrouble(parts, scheduler) : undefined
  const loaded = Math.min(1, buffer.fetchedUntil(cardAt(heard), offset) / lengthAt(heard))
  const inHand = buffer.timeInHand()
  const table = {
    front,
    heard: isSamePlace(front, heard) ? front : stable(heard),
    history: scheduler.history.heardIn(front.deal),
  }
  const snapshot = {
    ...settings,
    ...table,
    album: parts.album,
    discards: last && isSame(table, last) ? last.discards : findDiscards(table),
    finished: scheduler.history.finished,
    loaded: Math.floor(loaded * LOADED_STEPS) / LOADED_STEPS,
    isReady,
    needsLink: inHand < URGENT,
    isBuffered: inHand >= COMFORTABLE,
    isLowRate: buffer.isLowRate,
    isLoading: isPlaying && !isReady,
    isWaiting: isPlaying && scheduler.isTimed && !scheduler.lead(),
    isBlocked: isPlaying && !output.isRunning(),
    failures: buffer.failureCount,
    trouble: trouble && isSame(trouble, last?.trouble) ? last.trouble : trouble,
  }
  return isSame<Snapshot>(snapshot, last) ? last : snapshot
}
