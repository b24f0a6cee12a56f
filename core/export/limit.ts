import { type Frames, toFrames } from '../units.ts'
import type { Block } from './mix.ts'

/** The gain moves in straight lines of this length. */
const STEP: Frames = toFrames(0.005)
/** The most that the gain climbs in a step. Any faster, and it would follow the waves of the bass. */
const RECOVERY = 0.01

/** The highest gain that keeps the step that starts here within full scale */
function roomAt([left, right]: Block, from: Frames): number {
  let peak = 1
  for (let frame = from; frame < Math.min(from + STEP, left.length); frame++) {
    peak = Math.max(peak, Math.abs(left[frame]!), Math.abs(right[frame]!))
  }
  return 1 / peak
}

/** Returns the gain at the block's end. */
function limitBlock(block: Block, gain: number, roomAfter: number): number {
  const { length } = block[0]
  let room = roomAt(block, 0)
  gain = Math.min(gain, room)
  for (let from = 0; from < length; from += STEP) {
    const until = Math.min(from + STEP, length)
    const nextRoom = until < length ? roomAt(block, until) : roomAfter
    const target = Math.min(room, nextRoom, gain + RECOVERY)
    if (gain < 1 || target < 1) {
      for (const samples of block) {
        for (let frame = from; frame < until; frame++) {
          samples[frame]! *= gain + (target - gain) * (frame - from) / (until - from)
        }
      }
    }
    [gain, room] = [target, nextRoom]
  }
  return gain
}

/**
 * A tail and the card under it can add up past full scale, where the encoder would cut the peaks flat
 * and crackle. This dips the level around such a peak, and leaves every other sample as it is.
 */
export async function* limit(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  let held: Block | undefined
  let gain = 1
  for await (const block of blocks) {
    if (held) {
      gain = limitBlock(held, gain, roomAt(block, 0))
      yield held
    }
    held = block
  }
  if (!held) return
  limitBlock(held, gain, 1)
  yield held
}
