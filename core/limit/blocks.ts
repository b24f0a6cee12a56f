// Applies the rule to sound that comes in blocks of any length.
import type { Frames } from '../units.ts'
import { gainAfter, peakIn, type Samples, stepAt } from './rule.ts'

/** The highest sample of a step that would have passed full scale */
export interface Overload {
  frame: Frames
  peak: number
}

/** How to read the caller's kind of block */
export interface BlockReader<Block> {
  rate: number
  framesOf: (block: Block) => Frames
  /** One array for each side, or one in which the sides take turns. They are changed in place. */
  samplesOf: (block: Block) => Samples[]
  /** True if it cannot pass full scale. Its samples are then asked for only if a dip reaches into it. */
  isSafe?: (block: Block) => boolean
  onOverload?: (overload: Overload) => void
}

interface Placed<Block> {
  block: Block
  from: Frames
  until: Frames
}

class Limiter<Block> {
  readonly #reader: BlockReader<Block>
  readonly #stepLength: Frames
  /** The blocks that a dip could still reach into */
  readonly #held: Placed<Block>[] = []
  /** By step */
  readonly #overloads = new Map<number, Overload>()
  #received: Frames = 0
  /** The first step that is not settled, and the gain at its start */
  #step = 0
  #gain?: number

  constructor(reader: BlockReader<Block>) {
    this.#reader = reader
    this.#stepLength = stepAt(reader.rate)
  }

  /** Gives back the blocks that are finished. */
  add(block: Block): Block[] {
    const placed = { block, from: this.#received, until: this.#received + this.#reader.framesOf(block) }
    this.#received = placed.until
    this.#held.push(placed)
    if (!this.#reader.isSafe?.(block)) this.#findOverloads(placed)
    // A step is settled only once all of the next has come.
    return this.#settleBefore(Math.floor(this.#received / this.#stepLength) - 1)
  }

  finish(): Block[] {
    return this.#settleBefore(Math.ceil(this.#received / this.#stepLength))
  }

  #findOverloads({ block, from, until }: Placed<Block>): void {
    const length = this.#stepLength
    for (const samples of this.#reader.samplesOf(block)) {
      const sides = samples.length / (until - from)
      const indexOf = (frame: Frames): number => sides * (Math.min(Math.max(frame, from), until) - from)
      for (let step = Math.floor(from / length); step * length < until; step++) {
        const first = indexOf(step * length)
        const peak = peakIn(samples, first, indexOf((step + 1) * length))
        if (peak <= (this.#overloads.get(step)?.peak ?? 1)) continue
        const index = first + samples.subarray(first).findIndex(sample => Math.abs(sample) === peak)
        this.#overloads.set(step, { peak, frame: from + Math.floor(index / sides) })
      }
    }
  }

  #settleBefore(end: number): Block[] {
    while (this.#step < end) this.#settleStep()
    const finished = this.#held.filter(({ until }) => until <= this.#step * this.#stepLength)
    this.#held.splice(0, finished.length)
    return finished.map(({ block }) => block)
  }

  #settleStep(): void {
    const step = this.#step++
    const overload = this.#overloads.get(step)
    this.#overloads.delete(step)
    if (overload) this.#reader.onOverload?.(overload)
    const peak = overload?.peak ?? 0
    // Sound that starts with an overload starts low.
    const before = this.#gain ?? gainAfter(1, 0, peak)
    const after = gainAfter(before, peak, this.#overloads.get(step + 1)?.peak ?? 0)
    this.#gain = after
    if (before === 1 && after === 1) return
    for (const placed of this.#held) this.#ramp(placed, step * this.#stepLength, before, after)
  }

  #ramp(placed: Placed<Block>, stepStart: Frames, before: number, after: number): void {
    const from = Math.max(stepStart, placed.from)
    const until = Math.min(stepStart + this.#stepLength, placed.until)
    if (from >= until) return
    const slope = (after - before) / this.#stepLength
    for (const samples of this.#reader.samplesOf(placed.block)) {
      const sides = samples.length / (placed.until - placed.from)
      for (let frame = from; frame < until; frame++) {
        const gain = before + slope * (frame - stepStart)
        for (let side = 0; side < sides; side++) samples[sides * (frame - placed.from) + side]! *= gain
      }
    }
  }
}

/** The same blocks, with the level lowered around each overload. Every other sample stays as it is. */
export async function* limitBlocks<Block>(
  blocks: AsyncIterable<Block>, reader: BlockReader<Block>,
): AsyncGenerator<Block> {
  const limiter = new Limiter(reader)
  for await (const block of blocks) yield* limiter.add(block)
  yield* limiter.finish()
}

export function* limitBlocksSync<Block>(blocks: Iterable<Block>, reader: BlockReader<Block>): Generator<Block> {
  const limiter = new Limiter(reader)
  for (const block of blocks) yield* limiter.add(block)
  yield* limiter.finish()
}
