import type { Card } from '../album/pressed.ts'
import type { Slice, SoundBuffer, Span } from '../buffer/buffer.ts'
import type { Fault } from '../net/errors.ts'
import { shouldGiveUp } from '../net/retry.ts'
import type { Frames } from '../units.ts'

export class CardLoadError extends Error {
  readonly card: Card
  readonly fault: Fault

  constructor(card: Card, fault: Fault) {
    super(`"${card.title}" did not load`)
    this.card = card
    this.fault = fault
  }
}

/** Reads from a buffer as live play does, but waits where that would play a stand-in, and in the end gives up. */
export class SliceReader {
  readonly #buffer: SoundBuffer
  readonly #signal: AbortSignal
  #spans: readonly Span[] = []
  #wake = (): void => {}

  constructor(buffer: SoundBuffer, signal: AbortSignal) {
    this.#buffer = buffer
    this.#signal = signal
    buffer.quality = 'best'
    buffer.subscribe(() => this.want(this.#spans))
    signal.addEventListener('abort', () => this.want([]))
  }

  want(spans: readonly Span[]): void {
    this.#spans = this.#signal.aborted ? [] : spans
    this.#buffer.want(this.#spans)
    this.#wake()
  }

  /** The frame must lie in a span that is wanted. */
  async sliceAt(card: Card, frame: Frames): Promise<Slice> {
    for (;;) {
      this.#signal.throwIfAborted()
      const slice = this.#buffer.sliceAt(card, frame)
      const failure = this.#buffer.failureOf(card)
      if (slice) return slice
      if (failure && shouldGiveUp(failure.count)) throw new CardLoadError(card, failure.fault)
      await new Promise<void>(resolve => this.#wake = resolve)
    }
  }
}
