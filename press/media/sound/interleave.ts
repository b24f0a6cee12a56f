import type { Block } from './sound.ts'

export function interleaved(block: Block): Float64Array {
  const sides = block.length
  const samples = new Float64Array(sides * block[0]!.length)
  for (const [side, channel] of block.entries()) {
    for (let frame = 0; frame < channel.length; frame++) samples[frame * sides + side] = channel[frame]!
  }
  return samples
}
