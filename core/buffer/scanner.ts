import type { SoundFormat } from '../album/pressed.ts'
import { LARGEST_CHUNK } from '../config.ts'
import type { Bytes } from '../units.ts'
import { concat, CONTAINERS, type Data, firstChunkIn, firstChunkInRest } from './chunks.ts'

/** Enough to hold a file's whole header */
const LONGEST_HEADER: Bytes = 2048

/** Finds the chunks of a file that has no index, by reading it from its start. */
export class ChunkScanner {
  /** Where each chunk that has been found starts, and last of all where the next one does */
  readonly offsets: Bytes[] = []
  readonly #format: SoundFormat
  #unread: Data = new Uint8Array()
  #hasEnded = false

  constructor(format: SoundFormat) {
    this.#format = format
  }

  /** The next byte that it needs */
  get position(): Bytes {
    return (this.offsets.at(-1) ?? 0) + this.#unread.length
  }

  /** What has come of the next chunk */
  get unread(): Data {
    return this.#unread
  }

  /** True if what is left over can never make a chunk. */
  get isStuck(): boolean {
    return this.#unread.length > (this.#hasEnded ? 0 : LARGEST_CHUNK)
  }

  /** Returns the chunks that these bytes have made whole, by their numbers. */
  add(data: Data, isEnd: boolean): Map<number, Data> {
    const found = new Map<number, Data>()
    this.#unread = concat([this.#unread, data])
    this.#hasEnded = isEnd
    if (!this.offsets.length) {
      if (!isEnd && this.#unread.length < LONGEST_HEADER) return found
      this.#take(CONTAINERS[this.#format].headerLength(this.#unread))
    }
    const measure = isEnd ? firstChunkInRest : firstChunkIn
    for (let length = measure(this.#unread, this.#format); length; length = measure(this.#unread, this.#format)) {
      found.set(this.offsets.length - 1, this.#take(length))
    }
    return found
  }

  #take(length: Bytes): Data {
    const taken = this.#unread.slice(0, length)
    this.#unread = this.#unread.subarray(length)
    this.offsets.push((this.offsets.at(-1) ?? 0) + length)
    return taken
  }
}
