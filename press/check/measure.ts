import { LIMITS } from '../../core/album/limits.ts'
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import { type Frames, type Seconds, toFrames } from '../../core/units.ts'
import { decode, decodeSoundtrack } from '../sound/decode.ts'
import type { Pcm } from '../sound/pcm.ts'
import { padToPublishedRate } from '../sound/press.ts'
import { type Clipping, findClipping } from './clipping.ts'
import { blockPeaks, type Edge, edgeAt, findSilence, peakOf, type Silence } from './edges.ts'
import { type Loudness, measureLoudness } from './loudness.ts'

export interface Master {
  path: string
  isSoundtrack: boolean
  /** As the card gives it */
  duration?: Seconds
}

/** All that is kept of a card's sound: a few kilobytes, however long it is. */
export interface Measures {
  clipping?: Clipping
  loudness: Loudness
  silence: Silence
  head: Edge
  /** What stops at the join. Under a tail nothing does, and the heights are 0. */
  end: Edge
  tailEnd?: Edge
  headPeaks: Float32Array
  tailPeaks: Float32Array
}

export interface MeasuredMaster {
  start: Seconds
  length: Seconds
  isCutShort?: boolean
  /** A master that is silent or too short has none. */
  measures?: Measures
}

/** The ear takes the end of a shorter tail for the join itself. */
const SHORTEST_TAIL: Frames = toFrames(0.001)

const decodeMaster = ({ path, isSoundtrack }: Master): Pcm & { start?: Seconds, isCutShort?: boolean } => isSoundtrack ? decodeSoundtrack(path) : decode(path)

/** The sound as it is played: in stereo at the published rate, with the frame at which the next card starts. */
function asPlayed(pcm: Pcm, duration: Seconds = Infinity): { stereo: Float32Array[], join: Frames } {
  const [left, right = left] = padToPublishedRate(pcm).channels.map(channel => channel.subarray(PADDING_FRAMES, -PADDING_FRAMES))
  return { stereo: [left!, right!], join: Math.min(left!.length, Math.round(toFrames(duration))) }
}

function measure(pcm: Pcm, duration?: Seconds): Measures | undefined {
  const { stereo, join } = asPlayed(pcm, duration)
  const { length } = stereo[0]!
  const music = stereo.map(channel => channel.subarray(0, join))
  const silence = findSilence(music)
  if (!silence) return undefined
  const hasTail = length - join >= SHORTEST_TAIL
  const last = edgeAt(stereo, length - 1)
  return {
    clipping: findClipping(pcm),
    loudness: measureLoudness(music),
    silence,
    head: edgeAt(stereo, 0),
    end: hasTail ? { ...edgeAt(stereo, join), heights: [0, 0] } : last,
    tailEnd: hasTail ? last : undefined,
    headPeaks: blockPeaks(stereo, 0, Math.min(length, toFrames(LIMITS.tailSeconds))),
    tailPeaks: blockPeaks(stereo, join, hasTail ? length : join),
  }
}

export function measureMaster(master: Master): MeasuredMaster {
  const pcm = decodeMaster(master)
  const length = pcm.channels[0]!.length / pcm.rate
  const isLongEnough = Math.min(length, master.duration ?? length) >= LIMITS.shortestCardSeconds
  return { start: pcm.start ?? 0, length, isCutShort: pcm.isCutShort, measures: isLongEnough ? measure(pcm, master.duration) : undefined }
}

/** The true peak of one card's tail laid over each of some other cards. */
export function mixTail(master: Master, followers: Master[]): number[] {
  const { stereo, join } = asPlayed(decodeMaster(master), master.duration)
  const tail = stereo.map(channel => channel.slice(join))
  return followers.map((follower) => {
    const head = asPlayed(decodeMaster(follower)).stereo
    const mix = tail.map((channel, side) => channel.subarray(0, head[side]!.length).map((sample, frame) => sample + head[side]![frame]!))
    return peakOf(mix, 0, Infinity)
  })
}
