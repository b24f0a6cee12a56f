import { compact, mapValues } from 'lodash-es'
import type { Tempo } from '../../core/album/bars.ts'
import { LIMITS } from '../../core/album/limits.ts'
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import { type Frames, type Seconds, toFrames } from '../../core/units.ts'
import type { CardLength, CardTiming } from '../album/length.ts'
import { decode, decodeSoundtrack } from '../media/sound/decode.ts'
import type { Pcm } from '../media/sound/pcm.ts'
import { padToPublishedRate } from '../media/sound/press.ts'
import type { SoundExtent } from '../media/video/survey.ts'
import { type Clipping, findClipping } from './clipping.ts'
import { blockPeaks, type Edge, edgeAt, findSilence, peakOf, type Silence } from './edges.ts'
import { type Loudness, measureLoudness } from './loudness.ts'
import { endsOnRest, findOtherTiming, heardTiming, type OtherTiming } from './other-timing.ts'

export interface Master {
  path: string
  isSoundtrack: boolean
  /** As the card gives them */
  duration?: Seconds
  pickup?: Seconds
}

/** All that is kept of a card's sound: a few kilobytes, however long it is. */
export interface Measures {
  clipping?: Clipping
  loudness: Loudness
  silence: Silence
  endsOnRest?: boolean
  /** What starts at the join. After a pickup nothing does, and the heights are 0. */
  head: Edge
  pickupStart?: Edge
  /** What stops at the join. Under a tail nothing does, and the heights are 0. */
  end: Edge
  tailEnd?: Edge
  peaks: Record<Overlap, OverlapPeaks>
}

/** A pickup is a tail with time turned round: it lies over the end of the card before. */
export type Overlap = 'tail' | 'pickup'

/** Block by block away from the join: of what a card lays over its neighbour, and of what lies under its neighbour's. */
export interface OverlapPeaks {
  over: Float32Array
  under: Float32Array
}

export interface MeasuredMaster {
  extent: SoundExtent
  isCutShort?: boolean
  /** A master that is silent or too short has none. */
  measures?: Measures
  other?: OtherTiming & { master: Master, measures: Measures }
  /** The likeliest timings by ear, the best first */
  readings?: CardTiming[]
}

/** The ear takes the end of a shorter tail for the join itself. */
const SHORTEST_TAIL: Frames = toFrames(0.001)

export const retimed = (master: Master, { pickup, duration }: CardTiming): Master => ({ ...master, pickup, duration })

export const decodeMaster = ({ path, isSoundtrack }: Master): Pcm & { start?: Seconds, isCutShort?: boolean } => isSoundtrack ? decodeSoundtrack(path) : decode(path)

interface Played {
  /** In stereo at the published rate */
  stereo: Float32Array[]
  downbeat: Frames
  /** Where the next card's downbeat falls */
  join: Frames
}

function asPlayed(pcm: Pcm, { duration = Infinity, pickup = 0 }: Master): Played {
  const [left, right = left] = padToPublishedRate(pcm).channels.map(channel => channel.subarray(PADDING_FRAMES, -PADDING_FRAMES))
  const downbeat = Math.round(toFrames(pickup))
  return { stereo: [left!, right!], downbeat, join: Math.min(left!.length, downbeat + Math.round(toFrames(duration))) }
}

/** Both run away from the join. */
function overlapOf({ stereo, downbeat, join }: Played, overlap: Overlap): Record<keyof OverlapPeaks, Float32Array[]> {
  const part = (from: Frames, until?: Frames): Float32Array[] =>
    stereo.map(channel => channel.slice(Math.max(0, from), until)).map(channel => overlap === 'tail' ? channel : channel.reverse())
  return overlap === 'tail'
    ? { over: part(join), under: part(downbeat, downbeat + toFrames(LIMITS.tailSeconds)) }
    : { over: part(0, downbeat), under: part(join - toFrames(LIMITS.pickupSeconds), join) }
}

function measure(pcm: Pcm, master: Master): Measures | undefined {
  const played = asPlayed(pcm, master)
  const { stereo, downbeat, join } = played
  const { length } = stereo[0]!
  const music = stereo.map(channel => channel.subarray(downbeat, join))
  const silence = findSilence(music)
  if (!silence) return undefined
  const hasPickup = downbeat >= SHORTEST_TAIL
  const hasTail = length - join >= SHORTEST_TAIL
  const first = edgeAt(stereo, 0)
  const last = edgeAt(stereo, length - 1)
  const peaksOf = (overlap: Overlap): OverlapPeaks => mapValues(overlapOf(played, overlap), channels => blockPeaks(channels, 0, channels[0]!.length))
  return {
    clipping: findClipping(pcm),
    loudness: measureLoudness(music),
    // After a pickup, a rest on the downbeat is music.
    silence: hasPickup ? { ...silence, head: 0 } : silence,
    head: hasPickup ? { ...edgeAt(stereo, downbeat), heights: [0, 0] } : first,
    pickupStart: hasPickup ? first : undefined,
    end: hasTail ? { ...edgeAt(stereo, join), heights: [0, 0] } : last,
    tailEnd: hasTail ? last : undefined,
    peaks: { tail: peaksOf('tail'), pickup: peaksOf('pickup') },
  }
}

export function measureMaster(master: Master, tempo?: Tempo): MeasuredMaster {
  const pcm = decodeMaster(master)
  const length = pcm.channels[0]!.length / pcm.rate
  const { pickup = 0 } = master
  const duration = Math.min(length - pickup, master.duration ?? length)
  const whole = { extent: { start: pcm.start ?? 0, length }, isCutShort: pcm.isCutShort }
  const plain = duration >= LIMITS.shortestCardSeconds && measure(pcm, master)
  if (!plain) return whole

  const now = { pickup, duration, tail: length - pickup - duration }
  const heard = heardTiming(pcm, now, tempo)
  function withRest(own: Measures, timing: CardLength, isAsHeard: boolean): Measures {
    if (!endsOnRest(timing, own.silence, isAsHeard, tempo)) return own
    return { ...own, endsOnRest: true, silence: { ...own.silence, end: 0 } }
  }
  const measures = withRest(plain, now, !!heard?.allowsPresent)
  const other = findOtherTiming(now, measures.silence, heard, tempo)
  const retried = other && measure(pcm, retimed(master, other.timing))
  const measured = { ...whole, measures, readings: compact([heard?.timing, heard?.next]) }
  if (!retried) return measured
  return { ...measured, other: { ...other, master: retimed(master, other.timing), measures: withRest(retried, other.timing, other.basis !== 'trim') } }
}

/** The true peak of one card's tail, or its pickup, laid over each of some other cards. */
export function mixOverlap(master: Master, others: Master[], overlap: Overlap): number[] {
  const partsOf = (master: Master): ReturnType<typeof overlapOf> => overlapOf(asPlayed(decodeMaster(master), master), overlap)
  const { over } = partsOf(master)
  return others.map((other) => {
    const { under } = partsOf(other)
    const mix = over.map((channel, side) => channel.subarray(0, under[side]!.length).map((sample, frame) => sample + under[side]![frame]!))
    return peakOf(mix, 0, Infinity)
  })
}
