import { type Frames, type Seconds, toFrames, toSeconds } from '../../core/units.ts'

/** Where a card's sound starts or stops */
export interface Edge {
  /** The waveform's height, left and right */
  heights: number[]
  /** The largest move from one sample to the next nearby. A step no larger is lost in the music. */
  roughness: number
}

export interface Silence {
  head: Seconds
  end: Seconds
  /** The sound stops dead before the silence at the end, and does not die away into it. */
  isSudden: boolean
}

const NEARBY: Frames = toFrames(0.005)
/** −60 dB */
const SILENT = 0.001
/** −20 dB from the card's peak */
const SUDDEN = 0.1
export const PEAK_BLOCK: Frames = toFrames(0.01)

export function peakOf(channels: Float32Array[], from: Frames, until: Frames): number {
  let peak = 0
  for (const channel of channels) {
    for (let frame = Math.max(0, from), end = Math.min(until, channel.length); frame < end; frame++) {
      const height = Math.abs(channel[frame]!)
      if (height > peak) peak = height
    }
  }
  return peak
}

export function blockPeaks(channels: Float32Array[], from: Frames, until: Frames): Float32Array {
  return Float32Array.from({ length: Math.ceil((until - from) / PEAK_BLOCK) }, (_, block) =>
    peakOf(channels, from + block * PEAK_BLOCK, from + (block + 1) * PEAK_BLOCK))
}

export function edgeAt(channels: Float32Array[], frame: Frames): Edge {
  const moves = channels.map((channel) => {
    const nearby = channel.subarray(Math.max(0, frame - NEARBY), frame + NEARBY)
    return nearby.subarray(1).map((sample, index) => sample - nearby[index]!)
  })
  return { heights: channels.map(channel => channel[frame]!), roughness: peakOf(moves, 0, Infinity) }
}

/** Gives nothing for a card that is silent throughout. */
export function findSilence(channels: Float32Array[]): Silence | undefined {
  const { length } = channels[0]!
  const peak = peakOf(channels, 0, length)
  if (peak <= SILENT) return undefined
  // A very quiet card is told of its level, not of silence.
  const floor = SILENT * Math.min(1, 10 * peak)
  const isSilent = (frame: Frames): boolean => peakOf(channels, frame, frame + 1) <= floor
  let from = 0
  let until = length
  while (isSilent(from)) from++
  while (isSilent(until - 1)) until--
  return { head: toSeconds(from), end: toSeconds(length - until), isSudden: peakOf(channels, until - PEAK_BLOCK, until) > SUDDEN * peak }
}
