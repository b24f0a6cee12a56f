import { limitBlocks } from '../limit/blocks.ts'
import { SAMPLE_RATE } from '../units.ts'
import type { Block } from './mix.ts'

export const limit = (blocks: AsyncIterable<Block>): AsyncGenerator<Block> =>
  limitBlocks(blocks, { rate: SAMPLE_RATE, framesOf: ([left]) => left.length, samplesOf: block => block })
