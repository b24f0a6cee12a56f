import { type Card, RENDITIONS } from '../album/pressed.ts'
import { BYTES_KEPT, FADE } from '../config.ts'
import type { Frames } from '../units.ts'
import { type Run, Stream } from './stream.ts'

/** A stretch of one card's sound, in frames from its downbeat. Those of its pickup are below 0. */
export interface Span {
  card: Card
  from: Frames
  until: Frames
  /** How soon its first frame is to be played */
  due: Frames
}

/** One for each rendition that a card has, the best first */
export type Streams = [best: Stream, ...others: Stream[]]

/** The encoded sound that is held, in whichever renditions it came. */
export class ChunkStore {
  readonly #baseUrl: string
  /** The card that was wanted longest ago comes first. */
  #cards = new Map<Card, Streams>()

  constructor(baseUrl: string) {
    this.#baseUrl = baseUrl
  }

  cards(): Card[] {
    return [...this.#cards.keys()]
  }

  streamsOf(card: Card): Streams {
    const streams = this.#cards.get(card) ?? this.#open(card)
    this.#cards.set(card, streams)
    return streams
  }

  /** Hands each card's sound to the card that takes its place, which may bring the index that it lacked. */
  relabel(labelOf: (card: Card) => Card): void {
    for (const [card, streams] of this.#cards) {
      const { index } = labelOf(card)
      if (index && !card.index) for (const stream of streams) stream.setIndex(index[stream.rendition])
    }
    this.#cards = new Map([...this.#cards].map(([card, streams]) => [labelOf(card), streams]))
  }

  /** The best held run that plays from a frame on, towards `until`. A run must outlast its own fade-in. */
  runAt(card: Card, from: Frames, until: Frames): { stream: Stream, run: Run } | undefined {
    for (const stream of this.#cards.get(card) ?? []) {
      const run = stream.heldRun(from, until + FADE + 1)
      if (run.end > run.first && stream.reachOf(run) > from + FADE) return { stream, run }
    }
  }

  /** How far a card can play from a frame with no more fetching. It looks no further than `until`. */
  fetchedUntil(card: Card, from: Frames, until: Frames): Frames {
    while (from < until) {
      const found = this.runAt(card, from, until)
      if (!found) return from
      from = found.stream.reachOf(found.run)
    }
    return until
  }

  /** Keeps to the budget of bytes. The oldest card goes first, from its end, since a stand-in needs its start. */
  trim(wanted: readonly Span[]): void {
    for (const { card } of wanted.toReversed()) {
      const streams = this.streamsOf(card)
      this.#cards.delete(card)
      this.#cards.set(card, streams)
    }
    let excess = this.bytesHeld() - BYTES_KEPT
    for (const [card, streams] of this.#cards) {
      const spans = wanted.filter(span => span.card === card)
      const [best] = streams
      const isWanted = (chunk: number): boolean =>
        spans.some(({ from, until }) => chunk >= best.firstChunkFor(from) && chunk <= best.endChunkFor(until))
      for (const stream of excess > 0 ? streams : []) {
        for (const [chunk, { length }] of [...stream.held].sort(([a], [b]) => b - a)) {
          if (excess <= 0 || isWanted(chunk)) continue
          stream.drop(chunk)
          excess -= length
        }
      }
      if (!spans.length && streams.every(({ held }) => !held.size)) this.#forget(card)
    }
  }

  bytesHeld(): number {
    let bytes = 0
    for (const streams of this.#cards.values()) {
      for (const { held } of streams) held.forEach(({ length }) => bytes += length)
    }
    return bytes
  }

  clear(): void {
    for (const card of this.cards()) this.#forget(card)
  }

  #open(card: Card): Streams {
    return RENDITIONS.map(rendition => new Stream(card, rendition, this.#baseUrl)) as Streams
  }

  #forget(card: Card): void {
    for (const stream of this.streamsOf(card)) stream.clear()
    this.#cards.delete(card)
  }
}
