import { type Album, type Card, cardFinder, soundsAlike } from '../album/pressed.ts'
import {
  DECODE_AHEAD, FADE, FAIR_START_ABOVE, FIRST_SLICE, LONGEST_SLICE, QUICK_START_ABOVE,
  START_DECODED, START_FETCHED_FAIR, START_FETCHED_SLOW, START_FETCHED_SPARE, URGENT,
} from '../config.ts'
import { LoadError } from '../net/errors.ts'
import { fetchBlob } from '../net/fetcher.ts'
import type { Bytes, Frames, Seconds } from '../units.ts'
import { soundLength } from './chunks.ts'
import { createDecoder, type Decoder } from './decoder.ts'
import { type Failure, Failures, type Host } from './failures.ts'
import { Loader } from './loader.ts'
import type { Quality } from './renditions.ts'
import { ChunkStore, type Span } from './store.ts'
import type { Run, Stream } from './stream.ts'

export type { Span }

/** A few decoded seconds of one card. It also holds the sound just before `from`, to fade in over. */
export interface Slice {
  card: Card
  from: Frames
  /** Infinite if it holds the card's end */
  until: Frames
  samples: AudioBuffer
  /** Where the card's downbeat would lie in `samples` */
  origin: Frames
  free: () => void
}

type Sounds = Pick<Album, 'cards' | 'probe'>

export interface Source extends Pick<Host, 'lookForRelease'> {
  album: Sounds
  /** Goes before every file's path. */
  baseUrl: string
}

const RETIRED: Failure = { fault: 'missing', frame: 0, count: Infinity, isBroken: true, isInDecoding: false }

/**
 * Holds the sound that it is told is wanted: fetched well ahead, and decoded just ahead.
 * A stretch of a card is wanted, fetching, fetched, decoding, ready or failed, and only this folder knows which.
 */
export class SoundBuffer {
  readonly #life = new AbortController()
  readonly #store: ChunkStore
  readonly #failures: Failures
  readonly #decoder: Decoder
  readonly #loader: Loader
  /** Cards of earlier albums. What is held of them can be played, and no more is asked for. */
  readonly #retired = new WeakSet<Card>()
  #album: Sounds
  #wanted: readonly Span[] = []
  /** In the order of their starts */
  #slices: Slice[] = []
  #decoding?: Span
  #listener = (): void => {}

  constructor({ album, baseUrl, lookForRelease }: Source, decoder?: Decoder) {
    const { signal } = this.#life
    const notify = (): void => this.#listener()
    this.#album = album
    this.#decoder = decoder ?? createDecoder(format => fetchBlob(baseUrl + this.#album.probe[format], { signal }))
    this.#store = new ChunkStore(baseUrl)
    this.#failures = new Failures({ baseUrl, cards: () => this.#album.cards, lookForRelease }, signal, notify)
    this.#loader = new Loader(this.#store, this.#failures, this.#decoder, notify)
    globalThis.addEventListener?.('online', () => {
      this.#failures.endBackOffs()
      notify()
    }, { signal })
  }

  /** The listener is told of every change, and answers with `want`, which is what moves the work on. */
  subscribe(listener: () => void): void {
    this.#listener = listener
  }

  set quality(quality: Quality) {
    this.#loader.picker.quality = quality
  }

  get isLowRate(): boolean {
    return this.#loader.picker.prefersLow
  }

  get failureCount(): number {
    return this.#failures.total
  }

  /** What is held of a card passes to its new version if that sounds alike. Every other old card is retired. */
  changeAlbum(album: Sounds): void {
    const successorOf = cardFinder(album.cards)
    const labelOf = (card: Card): Card => {
      const successor = successorOf(card)
      return successor && !this.isRetired(card) && soundsAlike(card, successor) ? successor : card
    }
    this.#store.relabel(labelOf)
    this.#loader.relabel(labelOf)
    this.#failures.forgiveAll()
    for (const item of [...this.#slices, this.#decoding]) if (item) item.card = labelOf(item.card)
    for (const card of this.#album.cards) if (labelOf(card) === card) this.#retired.add(card)
    for (const card of album.cards) this.#retired.delete(card)
    this.#album = album
  }

  isRetired(card: Card): boolean {
    return this.#retired.has(card)
  }

  /** Replaces all that was wanted before. */
  want(spans: readonly Span[]): void {
    if (this.#life.signal.aborted) return
    this.#wanted = spans.map(span => this.#attainable(span)).filter(({ from, until }) => from < until)
    this.#loader.update(this.#wanted)
    this.#store.trim(this.#wanted)
    this.#freeSlices()
    this.#decodeNext()
  }

  /** The slice to play a card from, at this frame. It lasts for more than a fade. */
  sliceAt(card: Card, frame: Frames): Slice | undefined {
    return this.#slices.find(slice => slice.card === card && slice.from - FADE <= frame && frame + FADE < slice.until)
  }

  /** True if a card can start from this frame now, and is likely to go on. */
  canStart(card: Card, frame: Frames): boolean {
    const from = Math.floor(frame)
    if (this.#decodedUntil(card, from) < Math.min(from + START_DECODED, soundLength(card))) return false
    if (this.isFetched(card, from, START_FETCHED_SLOW)) return true
    if (this.failureOf(card)) return false
    const headroom = this.#loader.headroomFor(card)
    if (headroom > QUICK_START_ABOVE) return true
    return headroom > FAIR_START_ABOVE && this.isFetched(card, from, START_FETCHED_FAIR)
  }

  /** True if this much of a card, or all that is left of it, needs nothing more from the host. */
  isFetched(card: Card, from: Frames, length: Frames): boolean {
    const until = Math.min(from + length, soundLength(card))
    return this.#store.fetchedUntil(card, from, until) >= until
  }

  /** How far into a card it can play, from this frame, with nothing more from the host. */
  fetchedUntil(card: Card, from: Frames): Frames {
    return this.#store.fetchedUntil(card, from, soundLength(card))
  }

  /** The cards that could play for a while with no connection. */
  spares(): Card[] {
    return this.#store.cards().filter(card =>
      !this.#failures.of(card)?.isBroken && this.isFetched(card, 0, START_FETCHED_SPARE))
  }

  /** How soon the first sound is due that is wanted and has not come */
  timeInHand(): Frames {
    return this.#loader.gapsIn(this.#wanted).find(({ card }) => !this.isBroken(card))?.due ?? Infinity
  }

  failureOf(card: Card): Failure | undefined {
    return this.isRetired(card) ? RETIRED : this.#failures.of(card)
  }

  isBroken(card: Card): boolean {
    return !!this.failureOf(card)?.isBroken
  }

  /** What is held now */
  usage(): { encoded: Bytes, decoded: Seconds } {
    const decoded = this.#slices.reduce((sum, { samples }) => sum + samples.duration, 0)
    return { encoded: this.#store.bytesHeld(), decoded }
  }

  dispose(): void {
    this.want([])
    this.#listener = () => {}
    this.#life.abort()
    this.#loader.dispose()
    this.#store.clear()
  }

  #attainable(span: Span): Span {
    const { card } = span
    const failure = this.#failures.of(card)
    // Only the place that failed can show that a broken card works again.
    const from = failure?.isBroken ? failure.frame : Math.floor(span.from)
    const until = Math.min(failure?.isBroken ? from + FIRST_SLICE : Math.ceil(span.until), soundLength(card))
    return { ...span, from, until: this.isRetired(card) ? this.#store.fetchedUntil(card, from, until) : until }
  }

  #decodedUntil(card: Card, from: Frames): Frames {
    for (let slice = this.sliceAt(card, from); slice; slice = this.sliceAt(card, from)) from = slice.until
    return from
  }

  #freeSlices(): void {
    const isWanted = (slice: Slice): boolean => this.#wanted.some(({ card, from, until, due }) => card === slice.card
      && slice.until > from && slice.from < Math.min(until, from + DECODE_AHEAD + LONGEST_SLICE - due))
    for (const slice of this.#slices) if (!isWanted(slice)) slice.free()
    this.#slices = this.#slices.filter(isWanted)
  }

  /** One at a time, since a decode cannot be aborted, and quick skips would pile them up. */
  #decodeNext(): void {
    if (this.#decoding) return
    const gaps = this.#wanted.flatMap((span) => {
      const from = this.#decodedUntil(span.card, span.from)
      const due = span.due + from - span.from
      return from < span.until && due < DECODE_AHEAD ? { ...span, from, due } : []
    })
    for (const gap of gaps.sort((a, b) => a.due - b.due)) {
      const { card, from, until, due } = gap
      const length = Math.min(Math.max(due, FIRST_SLICE), LONGEST_SLICE, until - from)
      const found = this.#store.runAt(card, from, from + length)
      const isHeldBack = this.#failures.isBackingOff(gap) && this.failureOf(card)?.isInDecoding
      // While there is time, a slice waits for all of its chunks.
      if (found && !isHeldBack && (due < URGENT || this.isFetched(card, from, length))) {
        return void this.#decode(gap, found.stream, found.stream.withRunIn(found.run, from))
      }
    }
  }

  async #decode(gap: Span, stream: Stream, run: Run): Promise<void> {
    this.#decoding = gap
    try {
      const { samples, free, delay } = await this.#decoder.decode(stream.format, stream.dataOf(run))
      // Only now, since the album may have changed.
      const { card, from } = gap
      const slice = { card, from, until: stream.reachOf(run), samples, free, origin: delay - stream.startOf(run) }
      const isWhole = samples.length >= slice.origin + Math.min(slice.until, soundLength(card))
      if (!isWhole || this.#life.signal.aborted) free()
      else this.#slices = [...this.#slices, slice].sort((a, b) => a.from - b.from)
      if (!isWhole) throw new LoadError('damaged', `${card.sound[stream.rendition]} decodes to too little sound`)
      if (this.failureOf(card)?.isInDecoding) this.#failures.forgive(card)
    }
    catch (error) {
      if (this.#life.signal.aborted) return
      this.#loader.fail(gap, stream, error, true)
    }
    this.#decoding = undefined
    this.#listener()
  }
}
