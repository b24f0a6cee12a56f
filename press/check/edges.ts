import { peakIn } from '../../core/limit/rule.ts'
import { type Frames, type Seconds, toFrames, toSeconds } from '../../core/units.ts'
import type { Block } from '../media/sound/sound.ts'

/** Gives a stretch in stereo, without what lies beyond the sound's ends. */
export type Read = (from: Frames, until: Frames) => Block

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
const PEAK_BLOCK: Frames = toFrames(0.01)

export const peakOf = (channels: Block, from?: Frames, until?: Frames): number =>
  Math.max(...channels.map(channel => peakIn(channel.subarray(from, until))))

export function blockPeaks(channels: Block): Float32Array {
  const peaks = new Float32Array(Math.ceil(channels[0]!.length / PEAK_BLOCK))
  return peaks.map((_, block) => peakOf(channels, block * PEAK_BLOCK, (block + 1) * PEAK_BLOCK))
}

export function edgeAt(read: Read, frame: Frames): Edge {
  const moves = read(frame - NEARBY, frame + NEARBY)
    .map(nearby => nearby.subarray(1).map((sample, index) => sample - nearby[index]!))
  return { heights: read(frame, frame + 1).map(([height]) => height!), roughness: peakOf(moves) }
}

/** Finds where the sound starts and stops, among blocks that come one after another. */
export class SilenceFinder {
  readonly #floor: number
  #peak = 0
  #frames: Frames = 0
  #from?: Frames
  #until: Frames = 0
  /** Of the last moment before `#until` */
  #lastPeak = 0
  #blockBefore: Block = [new Float32Array()]

  constructor(floor: number = SILENT) {
    this.#floor = floor
  }

  add(block: Block): void {
    const peak = peakOf(block)
    if (peak > this.#floor) {
      const isHeard = (_: number, frame: Frames): boolean =>
        block.some(channel => Math.abs(channel[frame]!) > this.#floor)
      const until = block[0]!.findLastIndex(isHeard) + 1
      const start = until - PEAK_BLOCK
      this.#from ??= this.#frames + block[0]!.findIndex(isHeard)
      this.#until = this.#frames + until
      this.#lastPeak = start < 0
        ? Math.max(peakOf(this.#blockBefore, start), peakOf(block, 0, until))
        : peakOf(block, start, until)
    }
    this.#peak = Math.max(this.#peak, peak)
    this.#frames += block[0]!.length
    this.#blockBefore = block
  }

  /**
   * Gives nothing for a card that is silent throughout.
   * @param readAgain For a very quiet card, which has a lower floor, so that it is told of its level instead.
   */
  finish(readAgain: () => Iterable<Block>): Silence | undefined {
    if (this.#peak <= SILENT) return undefined
    const floor = SILENT * Math.min(1, 10 * this.#peak)
    if (floor < this.#floor) {
      const finer = new SilenceFinder(floor)
      for (const block of readAgain()) finer.add(block)
      return finer.finish(readAgain)
    }
    const isSudden = this.#lastPeak > SUDDEN * this.#peak
    return { head: toSeconds(this.#from!), end: toSeconds(this.#frames - this.#until), isSudden }
  }
}
