import { type Card, isLowRate } from '../album/pressed.ts'
import {
  PREFETCH, QUIET_MS, REFILL_BELOW, REQUEST_OVERLAP, REQUESTS_AT_ONCE, SHORTEST_REQUEST, URGENT,
} from '../config.ts'
import { BandwidthMeter } from '../net/bandwidth.ts'
import { faultIn, isFileFault } from '../net/errors.ts'
import type { Bytes, Frames, Milliseconds } from '../units.ts'
import type { Decoder } from './decoder.ts'
import type { Failures } from './failures.ts'
import { RenditionPicker } from './renditions.ts'
import type { ChunkStore, Span } from './store.ts'
import type { Run, Stream } from './stream.ts'

interface Request {
  /** What it was last found to serve */
  gap: Span
  stream: Stream
  /** What is still to come */
  run: Run
  controller: AbortController
  lastDataAt: Milliseconds
}

/** Fetches what the wanted spans lack, the most urgent first. */
export class Loader {
  readonly picker = new RenditionPicker()
  readonly #store: ChunkStore
  readonly #failures: Failures
  readonly #decoder: Decoder
  readonly #onChange: () => void
  readonly #meter = new BandwidthMeter()
  #requests = new Map<Card, Request>()

  constructor(store: ChunkStore, failures: Failures, decoder: Decoder, onChange: () => void) {
    this.#store = store
    this.#failures = failures
    this.#decoder = decoder
    this.#onChange = onChange
  }

  /** What each span lacks, from its first missing frame on. The most urgent comes first. */
  gapsIn(spans: readonly Span[]): Span[] {
    return spans.flatMap((span) => {
      const from = this.#store.fetchedUntil(span.card, span.from, span.until)
      return from < span.until ? { ...span, from, due: span.due + from - span.from } : []
    }).sort((a, b) => a.due - b.due)
  }

  /** How many times faster than the music the link has brought sound, at the best rate that this browser plays */
  headroomFor(card: Card): number {
    return this.#meter.measuredBytesPerSecond / this.#bestRateOf(card)
  }

  update(spans: readonly Span[]): void {
    const gaps = this.gapsIn(spans).filter(gap => !this.#failures.isBackingOff(gap))
    this.#measure(0)
    // With the first guess, so that a few slow bytes do not lower the rate.
    if (gaps[0]) this.picker.judgeLink(this.#meter.bytesPerSecond / this.#bestRateOf(gaps[0].card))
    for (const request of this.#requests.values()) {
      if (!this.#isStillUseful(request, gaps)) this.#abort(request)
    }
    this.#closeIdleReplies(spans)
    for (const gap of gaps) {
      if (gap.due >= REFILL_BELOW || this.#requests.has(gap.card)) continue
      if (gap.due < URGENT) this.#makeWayFor(gap)
      if (this.#hasRoomFor(gap)) void this.#fetch(gap)
    }
    this.#measure(0)
  }

  /** Falls back to another rendition if that could help, and otherwise backs off. */
  fail({ card, from }: Span, stream: Stream, error: unknown, isInDecoding: boolean): void {
    const fault = faultIn(error)
    if (isFileFault(fault)) {
      if (isInDecoding) this.#discard(stream)
      this.#failures.markBad(card, stream.rendition)
      if (this.#streamFor(card, from)) return
    }
    console.warn(`"${card.title}" did not load.`, error)
    this.#failures.add(card, { fault, frame: from, isInDecoding })
  }

  /** The requests go on, for the cards that take their cards' places. */
  relabel(labelOf: (card: Card) => Card): void {
    const requests = [...this.#requests.values()]
    for (const request of requests) request.gap = { ...request.gap, card: labelOf(request.gap.card) }
    this.#requests = new Map(requests.map(request => [request.gap.card, request]))
  }

  dispose(): void {
    for (const request of this.#requests.values()) this.#abort(request)
  }

  /** In bytes a second */
  #bestRateOf(card: Card): number {
    const streams = this.#store.streamsOf(card)
    const [format] = this.#decoder.formats()
    const best = streams.find(stream => stream.format === format) ?? streams[0]
    return best.bytesPerSecond
  }

  #streamFor(card: Card, from: Frames): Stream | undefined {
    return this.picker.rank(this.#store.streamsOf(card), from, this.#decoder.formats())
      .find(({ rendition }) => !this.#failures.isBad(card, rendition))
  }

  #isStillUseful(request: Request, gaps: Span[]): boolean {
    const { stream, run, gap: { card } } = request
    if (run.first >= run.end) return true
    const gap = gaps.find(gap => gap.card === card)
    if (!gap || stream.missingRun(gap.from, gap.until).first !== run.first) return false
    request.gap = gap
    // A fall in rate cannot wait for the request to end. A rise can.
    const better = this.#streamFor(card, gap.from)
    return !better || better === stream || !isLowRate(better.rendition)
  }

  /** What has arrived is kept, so an aborted request costs only a round trip. Without ranges it would cost more. */
  #makeWayFor(urgent: Span): void {
    for (const request of this.#requests.values()) {
      if (request.gap.due > urgent.due + URGENT && !request.stream.file.ignoresRange) this.#abort(request)
    }
  }

  /** Only more urgent requests hold one up, and only while they flow. */
  #hasRoomFor({ from, due }: Span): boolean {
    // A pickup can be done without, so it never holds up the sound that keeps the music going.
    const passesPickups = from >= 0 && due < URGENT
    const ahead = this.#flowing().filter(({ gap }) => gap.due <= due && !(passesPickups && gap.from < 0))
    const underWay = ahead.reduce((sum, { gap }) => sum + gap.until - gap.from, 0)
    return ahead.length < REQUESTS_AT_ONCE && underWay < REQUEST_OVERLAP
  }

  #flowing(): Request[] {
    return [...this.#requests.values()].filter(({ lastDataAt }) => performance.now() - lastDataAt < QUIET_MS)
  }

  /** A whole-file reply that is left open goes on arriving, so it stays only for a card that is being played. */
  #closeIdleReplies(spans: readonly Span[]): void {
    for (const card of this.#store.cards()) {
      if (spans.some(span => span.card === card && span.until - span.from > PREFETCH)) continue
      for (const { file } of this.#store.streamsOf(card)) file.close()
    }
  }

  async #fetch(gap: Span): Promise<void> {
    const { card, from, until, due } = gap
    const stream = this.#streamFor(card, from)
    if (!stream) return this.#failures.add(card, { fault: 'damaged', frame: from, isInDecoding: true })
    const run = stream.missingRun(from, Math.min(until, from + Math.max(due, SHORTEST_REQUEST)))
    const request = { gap, stream, run, controller: new AbortController(), lastDataAt: performance.now() }
    const { signal } = request.controller
    this.#requests.set(card, request)
    // The browser's cache may hold the reply that was wrong, even a 404 that a host has marked as immutable.
    const cache = isFileFault(this.#failures.of(card)?.fault ?? 'network') ? 'reload' : 'default'
    let hasAnswered = false
    const fetching = stream.fetch(run, (received, hasNewChunk) => {
      const latency = hasAnswered ? undefined : performance.now() - request.lastDataAt
      hasAnswered = true
      request.lastDataAt = performance.now()
      this.#measure(received, latency)
      if (!hasNewChunk) return
      if (!this.#failures.of(request.gap.card)?.isInDecoding) this.#failures.forgive(request.gap.card)
      this.#onChange()
    }, { signal, cache, priority: 'high' })
    // Its failure shows when the first slice is decoded.
    this.#decoder.probe(stream.format).catch(() => {})
    await fetching.catch(error => signal.aborted || this.fail(request.gap, stream, error, false))
    if (signal.aborted) return
    this.#requests.delete(request.gap.card)
    this.#onChange()
  }

  #discard(stream: Stream): void {
    for (const request of this.#requests.values()) if (request.stream === stream) this.#abort(request)
    stream.clear()
  }

  #abort({ gap, controller }: Request): void {
    controller.abort()
    this.#requests.delete(gap.card)
  }

  #measure(received: Bytes, latency?: Milliseconds): void {
    this.#meter.record(received, this.#flowing().length > 0, latency)
  }
}
