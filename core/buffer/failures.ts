import type { Card, Rendition } from '../album/pressed.ts'
import { BROKEN_AFTER_MS, LAST_CHANCE } from '../config.ts'
import { type Fault, isFileFault } from '../net/errors.ts'
import { RemoteFile } from '../net/fetcher.ts'
import { retryDelay } from '../net/retry.ts'
import type { Frames, Milliseconds } from '../units.ts'
import type { Span } from './store.ts'

export interface Failure {
  fault: Fault
  /** Where in the card it failed */
  frame: Frames
  /** In a row */
  count: number
  /** It fails while the host serves other cards. That is forgiven as soon as it loads. */
  isBroken: boolean
  /** If so, bytes that arrive prove nothing. */
  isInDecoding: boolean
}

interface Attempts extends Failure {
  failedAt: Milliseconds
  backOff?: ReturnType<typeof setTimeout>
  /** Since when the host has served other cards while this one fails */
  aloneSince?: Milliseconds
}

/** What the host is asked, to tell whose fault a failure is */
export interface Host {
  baseUrl: string
  cards: () => readonly Card[]
  /** Settles once a new release, if there is one, has been taken up. */
  lookForRelease?: () => Promise<unknown>
}

/** Which cards fail, when each is tried again, and whether the card or the connection is at fault. */
export class Failures {
  /** Of all cards, ever */
  total = 0
  readonly #host: Host
  readonly #signal: AbortSignal
  readonly #onRetry: () => void
  readonly #cards = new Map<Card, Attempts>()
  readonly #badRenditions = new WeakMap<Card, Set<Rendition>>()
  #failedChecks = 0

  constructor(host: Host, signal: AbortSignal, onRetry: () => void) {
    this.#host = host
    this.#signal = signal
    this.#onRetry = onRetry
    signal.addEventListener('abort', () => this.endBackOffs())
  }

  of(card: Card): Failure | undefined {
    return this.#cards.get(card)
  }

  isBackingOff({ card, due }: Span): boolean {
    const attempts = this.#cards.get(card)
    if (attempts?.backOff === undefined) return false
    const isLastChance = due > 0 && due < LAST_CHANCE.within && !isFileFault(attempts.fault)
    return !isLastChance || performance.now() - attempts.failedAt < LAST_CHANCE.retry
  }

  isBad(card: Card, rendition: Rendition): boolean {
    return !!this.#badRenditions.get(card)?.has(rendition)
  }

  /** The card falls back to its other renditions. */
  markBad(card: Card, rendition: Rendition): void {
    this.#badRenditions.set(card, new Set(this.#badRenditions.get(card)).add(rendition))
  }

  /** The card has no fallback left, or the fault is one that a fallback would not fix. */
  add(card: Card, news: Pick<Failure, 'fault' | 'frame' | 'isInDecoding'>): void {
    const failedAt = performance.now()
    const attempts: Attempts = Object.assign(this.#cards.get(card) ?? { count: 0, isBroken: false }, news, { failedAt })
    this.#cards.set(card, attempts)
    this.total++
    const isInFile = isFileFault(news.fault)
    if (isInFile) this.#badRenditions.delete(card)
    const aloneFor = failedAt - (attempts.aloneSince ?? Infinity)
    attempts.isBroken ||= aloneFor >= (isInFile ? 0 : BROKEN_AFTER_MS)
    if (!attempts.isBroken) void this.#checkHost(card, attempts)
    clearTimeout(attempts.backOff)
    attempts.backOff = setTimeout(() => {
      attempts.backOff = undefined
      this.#onRetry()
    }, retryDelay(++attempts.count))
  }

  forgive(card: Card): void {
    clearTimeout(this.#cards.get(card)?.backOff)
    this.#cards.delete(card)
  }

  /** For a new album, whose files deserve a fresh start */
  forgiveAll(): void {
    this.endBackOffs()
    this.#cards.clear()
  }

  endBackOffs(): void {
    for (const attempts of this.#cards.values()) attempts.backOff = void clearTimeout(attempts.backOff)
  }

  /** Tells a broken card from an outage, by asking the host for one byte of another card, past every cache. */
  async #checkHost(failing: Card, attempts: Attempts): Promise<void> {
    // A file is often missing because a new release has replaced it.
    await this.#host.lookForRelease?.()
    if (this.#cards.get(failing) !== attempts) return
    const others = this.#host.cards().filter(({ slug }) => slug !== failing.slug)
    // One that has failed the check may be broken too.
    const other = others[this.#failedChecks % others.length]
    if (!other) return
    const file = new RemoteFile(this.#host.baseUrl + other.sound.opus)
    try {
      await file.read(0, 1, () => {}, { cache: 'no-store', signal: this.#signal })
      attempts.aloneSince ??= performance.now()
    }
    catch {
      this.#failedChecks++
      attempts.aloneSince = undefined
    }
    file.close()
  }
}
