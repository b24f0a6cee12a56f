// Masters, read as their mix takes them.
import type { Frames } from '../../core/units.ts'
import { isSoundtrack } from '../album/read/media.ts'
import type { CardSource } from '../album/read/source.ts'
import { CUT_SHORT } from '../media/sound/messages.ts'
import { type FileSound, openMaster } from '../media/sound/open.ts'
import { type Format, frameBytes, fullScaleOf } from '../media/sound/samples.ts'
import { InputError } from '../system/problems.ts'
import type { Track } from './plan.ts'

/** Each holds one packet, so with this many the decoder runs a block ahead while the last is being written. */
const DECODING_THREADS = 16

export async function openWholeMaster(card: CardSource): Promise<FileSound> {
  const options = { isSoundtrack: isSoundtrack(card), threads: DECODING_THREADS, trustsHeader: true }
  const master = await openMaster(card.master.path, options)
  if (master.isCutShort) throw new InputError(CUT_SHORT)
  return master
}

/** Gives a master's bytes from its start on, in whatever lengths they are asked for. */
export class Feed implements Disposable {
  readonly format: Format
  readonly frames: Frames
  readonly #blocks: Iterator<Buffer>
  #rest: Buffer = Buffer.alloc(0)

  constructor(format: Format, frames: Frames, blocks: Iterable<Buffer>) {
    this.format = format
    this.frames = frames
    this.#blocks = blocks[Symbol.iterator]()
  }

  /** The pieces are not joined, since most go straight to the disk. */
  take(frames: Frames): Buffer[] {
    const pieces: Buffer[] = []
    for (let missing = frames * frameBytes(this.format); missing > 0;) {
      if (!this.#rest.length) this.#rest = this.#blocks.next().value
      const piece = this.#rest.subarray(0, missing)
      this.#rest = this.#rest.subarray(piece.length)
      missing -= piece.length
      pieces.push(piece)
    }
    return pieces
  }

  [Symbol.dispose](): void {
    this.#blocks.return?.()
  }
}

/** A lossy master counts as 24 bits, so it needs no dither in a file of 24. It may still pass full scale. */
function* roundedTo24Bits(blocks: Iterable<Buffer>): Generator<Buffer> {
  const scale = fullScaleOf('int24')
  for (const block of blocks) {
    const samples = new Float32Array(block.buffer, block.byteOffset, block.length / Float32Array.BYTES_PER_ELEMENT)
    for (let index = 0; index < samples.length; index++) samples[index] = Math.round(samples[index]! * scale) / scale
    yield block
  }
}

/** At the rate of the mix */
export async function feedOf({ card: { master }, first, end }: Track, { rate, encoding }: Format): Promise<Feed> {
  if (master.rate !== rate) {
    const { resampleMaster } = await import('./resample.ts')
    return new Feed({ rate, channels: master.channels, encoding: 'float32' }, end - first, resampleMaster(master, rate))
  }
  const isRounded = master.isLossy && encoding === 'int24'
  return new Feed(master, master.frames, isRounded ? roundedTo24Bits(master.bytes()) : master.bytes())
}
