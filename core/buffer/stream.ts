import { type Card, type ChunkIndex, formatOf, pickupOf, type Rendition, type SoundFormat } from '../album/pressed.ts'
import { LoadError } from '../net/errors.ts'
import { type ReadOptions, RemoteFile } from '../net/fetcher.ts'
import { type Bytes, type Frames, toSeconds } from '../units.ts'
import {
  CHUNK, type Data, endChunkFor, firstChunkFor, FULL_RUN_IN, isWholeUnits, reachBefore, startOfChunk,
} from './chunks.ts'
import { ChunkScanner } from './scanner.ts'

/** From the first chunk, to the one before `end` */
export interface Run {
  first: number
  end: number
}

type OnProgress = (received: Bytes, hasNewChunk: boolean) => void

/** What a file is taken to have until its index comes */
const USUAL_BYTES_A_SECOND: Record<Rendition, number> = { opus: 18_000, mp3: 27_000, opusLow: 6200, mp3Low: 8000 }

/** One rendition of one card: its file on the host, and the chunks of it that are held. Frame 0 is the downbeat. */
export class Stream {
  readonly rendition: Rendition
  readonly format: SoundFormat
  readonly file: RemoteFile
  readonly #url: string
  readonly #pickup: Frames
  readonly #chunks = new Map<number, Data>()
  /** Where each chunk starts, and last of all where the file ends. With no index, only as far as it has been read. */
  #offsets: Bytes[]
  /** There is one for as long as the file's end is not known. */
  #scanner?: ChunkScanner
  /** What has come of the chunk that is arriving. It outlasts a dropped connection. */
  #partial?: { chunk: number, data: Data, filled: Bytes }

  constructor(card: Card, rendition: Rendition, baseUrl: string) {
    this.rendition = rendition
    this.format = formatOf(rendition)
    this.#pickup = pickupOf(card)
    this.#url = baseUrl + card.sound[rendition]
    this.file = new RemoteFile(this.#url)
    this.#scanner = new ChunkScanner(this.format)
    this.#offsets = this.#scanner.offsets
    if (card.index) this.setIndex(card.index[rendition])
  }

  get size(): Bytes {
    return this.file.size ?? Infinity
  }

  get chunkCount(): number {
    return this.#scanner ? Infinity : this.#chunksFound
  }

  get bytesPerSecond(): number {
    return this.#scanner ? USUAL_BYTES_A_SECOND[this.rendition] : this.size / toSeconds(this.chunkCount * CHUNK)
  }

  get held(): ReadonlyMap<number, Data> {
    return this.#chunks
  }

  /** From now on, any chunk can be fetched. Those that are held stay. */
  setIndex(index: ChunkIndex): void {
    const offsets: Bytes[] = []
    for (const length of index) offsets.push((offsets.at(-1) ?? 0) + length)
    const scanner = this.#scanner
    this.#setOffsets(offsets)
    if (scanner) this.#keepUnread(scanner)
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
    const first = this.firstChunkFor(from)
    const last = this.endChunkFor(until)
    let end = first
    while (end < last && this.#chunks.has(end)) end++
    return { first, end }
  }

  /** The first chunks that are lacking to play from one frame to another. */
  missingRun(from: Frames, until: Frames): Run {
    const lacking = this.heldRun(from, Infinity).end
    // With no index, a chunk can be reached only through all that come before it.
    const first = this.#scanner ? Math.min(lacking, this.#chunksFound) : lacking
    const last = Math.min(this.endChunkFor(until), first < this.#chunksFound ? this.#chunksFound : Infinity)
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
  async fetch(run: Run, onData: OnProgress, options: ReadOptions): Promise<void> {
    if (this.#scanner && run.first === this.#chunksFound) return this.#scan(this.#scanner, run, onData, options)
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
    if (this.#scanner) this.#startScanOver()
  }

  get #chunksFound(): number {
    return Math.max(0, this.#offsets.length - 1)
  }

  #setOffsets(offsets: Bytes[]): void {
    this.#offsets = offsets
    this.#scanner = undefined
    this.file.size = offsets.at(-1)
  }

  #startScanOver(): void {
    this.#scanner = new ChunkScanner(this.format)
    this.#offsets = this.#scanner.offsets
  }

  /** So that fetching by the index goes on from the very byte that the scan has reached */
  #keepUnread({ offsets, unread }: ChunkScanner): void {
    const chunk = offsets.length - 1
    const length = chunk >= 0 ? this.offsetOf(chunk + 1) - this.offsetOf(chunk) : 0
    this.#partial = undefined
    if (unread.length >= length) return
    this.#partial = { chunk, data: new Uint8Array(length), filled: unread.length }
    this.#partial.data.set(unread)
  }

  #damagedAfter(offset: Bytes): LoadError {
    return new LoadError('damaged', `${this.#url} is damaged after byte ${offset}`)
  }

  /** Reads on for about as many bytes as the run takes. The index may come meanwhile, and agrees with what it finds. */
  async #scan(scanner: ChunkScanner, run: Run, onData: OnProgress, options: ReadOptions): Promise<void> {
    const take = (data: Data, received: Bytes, isEnd: boolean = false): void => {
      const found = scanner.add(data, isEnd)
      for (const [chunk, bytes] of found) this.#chunks.set(chunk, bytes)
      if (scanner.isStuck) {
        if (this.#scanner) this.clear()
        throw this.#damagedAfter(scanner.offsets.at(-1) ?? 0)
      }
      if (isEnd && this.#scanner) this.#setOffsets(scanner.offsets)
      else if (!this.#scanner) this.#keepUnread(scanner)
      run.first += found.size
      onData(received, found.size > 0)
    }
    const bytes = Math.ceil(this.bytesPerSecond * toSeconds((run.end - run.first) * CHUNK))
    const hasEnded = await this.file.readAtMost(scanner.position, scanner.position + bytes, take, options)
    if (hasEnded) take(new Uint8Array(), 0, true)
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
      if (!isWholeUnits(partial.data, this.format)) throw this.#damagedAfter(this.offsetOf(chunk))
      this.#chunks.set(run.first++, partial.data)
    }
    return data.subarray(taken.length)
  }
}
