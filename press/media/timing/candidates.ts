// Every way to read a master: where its first downbeat is, where its band stops, and how it ends.
import { mapKeys, memoize, pick, range } from 'lodash-es'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { downbeatFeatures, type Features, pickupFeatures, ringFeatures, squash, stopFeatures } from './features.ts'
import { maxOf, meanOf, minOf } from './series.ts'
import { BEAT, type Steps } from './steps.ts'

/** In beats */
export interface Timing {
  pickup: number
  length: number
}

export interface Candidate extends Timing {
  tail: Seconds
  /** Candidates share these, so each is weighed once. */
  evidence: Features[]
}

interface Ending {
  kind: 'plain' | 'crash' | 'held' | 'early' | 'rest' | 'partBar' | 'overrun'
  /** The last bar line, in steps */
  end: number
}

/** An export that falls this short of a bar line was meant to reach it. */
export const NEARLY: Seconds = 0.06
/** In dB under the usual level. A band that is quieter for a whole bar has stopped. */
const FAINT = 36
const AS_LOUD = 3
/** How long before the loud part ends a band may have stopped */
const LONGEST_RING: Seconds = 8
/** A file that ends this near to a grid line was exported to end on it. */
const EXACT: Seconds = 0.002

const HEARD_BEFORE_CUT = [
  'fullBefore', 'fullBarBefore', 'levelBefore', 'unlikeBefore', 'unlikeBeatsBefore', 'attackBefore', 'newSoundBefore',
  'lostBefore',
]

const prefixed = (prefix: string, features: Features): Features =>
  mapKeys(features, (_, name) => `${prefix}.${name}`)

const isMultiple = (value: number, unit: number, slack: number): boolean =>
  Math.abs(value - Math.round(value / unit) * unit) <= slack

function endingsAt(stop: number, downbeat: number, { bar, fileEnd }: Steps): Ending[] {
  const played = (stop - downbeat) % bar
  // An export may stop anywhere while the band plays on.
  const overrun: Ending[] = fileEnd - stop < BEAT / 2 ? [{ kind: 'overrun', end: stop - played }] : []
  if (!played) {
    const held = [1, 2].map((bars): Ending => ({ kind: 'held', end: stop + bars * bar }))
    const rest: Ending = { kind: 'rest', end: stop + bar }
    return [{ kind: 'plain', end: stop }, { kind: 'crash', end: stop }, rest, ...held, ...overrun]
  }
  const early: Ending = { kind: 'early', end: stop - played + bar }
  const isLength = played % BEAT === 0 || 2 * played === bar
  return isLength ? [early, { kind: 'partBar', end: stop }, ...overrun] : [early, ...overrun]
}

const endingFeatures = memoize((kind: Ending['kind'], isHalfBar: boolean, hasTail: boolean): Features => ({
  [`ending.${kind}`]: 1,
  [`ending.${kind}.halfBar`]: Number(isHalfBar),
  [`ending.${kind}.noTail`]: Number(!hasTail),
}), (...values) => values.join())

/** How much of a tail is as loud as the music */
function loudSteps({ level, fileEnd }: Steps, from: number): number {
  let count = 0
  for (let index = from; index < fileEnd - 1; index++) count += Number(level[index]! > -AS_LOUD)
  return count
}

/** What bands tend to write, and how they tend to export it */
function formFeatures(steps: Steps, downbeat: number, stop: number, end: number): Features {
  const { bar, step, fileEnd } = steps
  const tail = (fileEnd - end) * step
  const played = (stop - downbeat) % bar
  const hasTail = tail > NEARLY
  const endsOn = (unit: number): number => Number(isMultiple(fileEnd - downbeat, unit, EXACT / step))
  const bars = Math.ceil((end - downbeat) / bar)
  return {
    barsIn8: Number(bars % 8 === 0),
    barsIn4: Number(bars % 4 === 0),
    barsIn2: Number(bars % 2 === 0),
    heldTwoBars: Number(end - stop > bar),
    stopsOffBeat: Number(played % BEAT > 0),
    loudTail: squash(loudSteps(steps, end) / bar, 1),
    noTail: Number(Math.abs(tail) <= EXACT),
    shortTail: Number(hasTail && tail < 0.35),
    longTail: squash(Math.max(0, tail - LIMITS.tailSeconds + 1), 2),
    tailInRoundSeconds: Number(hasTail && isMultiple(tail, 0.5, EXACT) && !endsOn(BEAT / 2)),
    fileEndsOnBar: endsOn(bar),
    fileEndsOnBeat: endsOn(BEAT),
  }
}

/** In steps. A tail dies away, so a master that stops in full sound was cut: on a beat, or within its next bar. */
function longestTailOf({ bar, step, fileEnd, level }: Steps): number {
  const last = Math.floor(fileEnd + EXACT / step)
  const isLoop = isMultiple(fileEnd, BEAT, EXACT / step) && meanOf(level, last - BEAT, last) > -AS_LOUD
  if (isLoop && meanOf(level, last - 2 * BEAT, last - BEAT) < meanOf(level, last - BEAT, last) + 1) return 1
  return minOf(level, last - 1 - BEAT, last - 1) > -AS_LOUD ? bar : Infinity
}

export function candidatesOf(steps: Steps): Candidate[] {
  const { bar, step, fileEnd, loudUntil, level } = steps
  const latest = Math.floor(fileEnd + NEARLY / step)
  const earliest = Math.max(loudUntil - Math.max(2 * bar, LONGEST_RING / step) - bar, loudUntil / 3)
  const isStop = (stop: number): boolean => stop >= earliest && maxOf(level, stop - bar, stop) > -FAINT
  const longestTail = longestTailOf(steps)
  const stopEvidence = memoize((stop: number) => {
    const features = stopFeatures(steps, stop)
    // Where the file ends there is nothing after the stop to judge by.
    const cut = prefixed('cut', pick(features, HEARD_BEFORE_CUT))
    const quiet = fileEnd - stop < 1 ? cut : prefixed('stop', features)
    const crash = prefixed('crash', ringFeatures(steps, stop, stop + bar))
    return { cut, quiet, crash, struck: prefixed('hit', features) }
  })
  const heldEvidence = memoize(
    (stop: number, end: number) => prefixed('held', ringFeatures(steps, stop, end)), (stop, end) => `${stop} ${end}`)

  const longestPickup = Math.min(Math.max(bar, 4 * BEAT), LIMITS.pickupSeconds / step)
  return range(Math.floor(longestPickup) + 1).flatMap((downbeat) => {
    const start = { ...downbeatFeatures(steps, downbeat), ...downbeat ? pickupFeatures(steps, downbeat) : {} }
    const stops = range(downbeat + BEAT, latest + 1, BEAT / 2).filter(isStop)
    return stops.flatMap(stop => endingsAt(stop, downbeat, steps).flatMap(({ kind, end }) => {
      const isTooShort = end - downbeat < Math.min(bar, latest - BEAT)
      if (isTooShort || end > latest || fileEnd - end >= longestTail) return []
      const { cut, quiet, struck, crash } = stopEvidence(stop)
      const tail = (fileEnd - end) * step
      const played = (stop - downbeat) % bar
      const isHalfBar = played > 0 && Math.abs(2 * played - bar) <= BEAT
      const form = formFeatures(steps, downbeat, stop, end)
      const evidence = [start, form, endingFeatures(kind, isHalfBar, tail > NEARLY)]
      if (kind === 'crash') evidence.push(struck, crash)
      else if (kind === 'held') evidence.push(struck, heldEvidence(stop, end))
      else evidence.push(kind === 'overrun' ? cut : quiet)
      return { pickup: downbeat / BEAT, length: (end - downbeat) / BEAT, tail, evidence }
    }))
  })
}
