import { type Card, formatOf, pickupOf, type Rendition, type SoundFormat } from '../album/pressed.ts'
import { LoadError } from '../net/errors.ts'
import { type ReadOptions, RemoteFile } from '../net/fetcher.ts'
import { type Bytes, type Frames, toSeconds } from '../units.ts'
import {
  CHUNK, type Data, endChunkFor, firstChunkFor, FULL_RUN_IN, isWholeUnits, reachBefore, startOfChunk,
} from './chunks.ts'

/** From the first chunk, to the one before `end` */
export interface Run {
  first: number
  end: number
}

/** One rendition of one card: its file on the host, and the chunks of it that are held. Frame 0 is the downbeat. */
export class Stream {
  readonly rendition: Rendition
  readonly format: SoundFormat
  readonly file: RemoteFile
  readonly size: Bytes
  readonly chunkCount: number
  readonly #url: string
  readonly #pickup: Frames
  /** Where each chunk starts */
  readonly #offsets: Bytes[] = []
  readonly #chunks = new Map<number, Data>()
  /** What has come of the chunk that is arriving. It outlasts a dropped connection. */
  #partial?: { chunk: number, data: Data, filled: Bytes }

  constructor(card: Card, rendition: Rendition, baseUrl: string) {
    const [header, ...lengths] = card.index[rendition]
    this.rendition = rendition
    this.format = formatOf(rendition)
    this.size = lengths.reduce((offset, length) => (this.#offsets.push(offset), offset + length), header)
    this.chunkCount = lengths.length
    this.#pickup = pickupOf(card)
    this.#url = baseUrl + card.sound[rendition]
    this.file = new RemoteFile(this.#url, this.size)
  }

  get bytesPerSecond(): number {
    return this.size / toSeconds(this.chunkCount * CHUNK)
  }

  get held(): ReadonlyMap<number, Data> {
    return this.#chunks
  }

  offsetOf(chunk: number): Bytes {
    return this.#offsets[chunk] ?? this.size
  }

  /** A run that starts with this chunk can play from the frame. */
  firstChunkFor(frame: Frames): number {
    return firstChunkFor(frame + this.#pickup)
  }

  /** A run that ends before this chunk can play up to the frame. */
  endChunkFor(frame: Frames): number {
    return Math.min(endChunkFor(frame + this.#pickup), this.chunkCount)
  }

  /** Where a run's decoded sound begins, if the decoder adds no delay */
  startOf({ first }: Run): Frames {
    return startOfChunk(first) - this.#pickup
  }

  /** Lengthens a short run-in, if that costs no fetching. */
  withRunIn(run: Run, from: Frames): Run {
    const isShort = from - this.startOf(run) < FULL_RUN_IN
    return isShort && this.#chunks.has(run.first - 1) ? { ...run, first: run.first - 1 } : run
  }

  /** The held chunks that play from a frame on, and no more of them than it takes to reach `until`. */
  heldRun(from: Frames, until: Frames): Run {
    const [first, last] = [this.firstChunkFor(from), this.endChunkFor(until)]
    let end = first
    while (end < last && this.#chunks.has(end)) end++
    return { first, end }
  }

  /** The first chunks that are lacking to play from one frame to another. */
  missingRun(from: Frames, until: Frames): Run {
    const [first, last] = [this.heldRun(from, Infinity).end, this.endChunkFor(until)]
    let end = first + 1
    while (end < last && !this.#chunks.has(end)) end++
    return { first, end }
  }

  /** How far a run plays. One that ends with the file has no limit. */
  reachOf({ end }: Run): Frames {
    return end >= this.chunkCount ? Infinity : reachBefore(end) - this.#pickup
  }

  dataOf({ first, end }: Run): Data[] {
    return Array.from({ length: end - first }, (_, count) => this.#chunks.get(first + count) ?? []).flat()
  }

  /** Fetches a run, and moves its `first` on as chunks become whole. */
  async fetch(run: Run, onData: (received: Bytes, hasNewChunk: boolean) => void, options: ReadOptions): Promise<void> {
    if (this.#partial?.chunk !== run.first) this.#partial = undefined
    const from = this.offsetOf(run.first) + (this.#partial?.filled ?? 0)
    await this.file.read(from, this.offsetOf(run.end), (data, received) => {
      const before = run.first
      while (data.length) data = this.#fill(run, data)
      onData(received, run.first > before)
    }, options)
  }

  drop(chunk: number): void {
    this.#chunks.delete(chunk)
  }

  clear(): void {
    this.#chunks.clear()
    this.#partial = undefined
    this.file.close()
  }

  /** Adds to the run's first chunk, and returns what is left over for the next. */
  #fill(run: Run, data: Data): Data {
    const chunk = run.first
    const length = this.offsetOf(chunk + 1) - this.offsetOf(chunk)
    const partial = this.#partial ??= { chunk, data: new Uint8Array(length), filled: 0 }
    const taken = data.subarray(0, length - partial.filled)
    partial.data.set(taken, partial.filled)
    partial.filled += taken.length
    if (partial.filled === length) {
      this.#partial = undefined
      if (!isWholeUnits(partial.data, this.format)) {
        throw new LoadError('damaged', `${this.#url} is damaged after byte ${this.offsetOf(chunk)}`)
      }
      this.#chunks.set(run.first++, partial.data)
    }
    return data.subarray(taken.length)
  }
}
