import type { Card } from '../album/pressed.ts'
import type { LoadSound } from './loader.ts'
import type { Sound } from './stage.ts'

interface Holding {
  sound?: Sound
  request?: AbortController
  retry?: ReturnType<typeof setTimeout>
  failures: number
  progress: number
}

/** More would slow the most urgent one on a poor connection. */
const LOADS_AT_ONCE = 2
/** The rest of a load is decoding. */
const DOWNLOAD_SHARE = 0.97
const FIRST_RETRY_MS = 500
const LONGEST_RETRY_MS = 8000

/** Holds the sound of the cards it is told to keep, and of no others. */
export class Library {
  readonly #load: LoadSound
  #holdings = new Map<Card, Holding>()
  #listener = (): void => {}

  constructor(load: LoadSound) {
    this.#load = load
  }

  subscribe(listener: () => void): void {
    this.#listener = listener
  }

  soundOf(card: Card): Sound | undefined {
    return this.#holdings.get(card)?.sound
  }

  /** From 0 to 1 */
  progressOf(card: Card): number {
    return this.soundOf(card) ? 1 : this.#holdings.get(card)?.progress ?? 0
  }

  isFailing(card: Card): boolean {
    const holding = this.#holdings.get(card)
    return !!holding?.failures && !holding.sound
  }

  /** @param cards The most urgent first. */
  keep(cards: readonly Card[]): void {
    const before = this.#holdings
    this.#holdings = new Map(cards.map(card => [card, before.get(card) ?? { failures: 0, progress: 0 }]))
    for (const [card, { sound, request, retry }] of before) {
      if (this.#holdings.has(card)) continue
      request?.abort()
      clearTimeout(retry)
      sound?.free()
    }
    const missing = [...this.#holdings].filter(([, { sound, retry }]) => !sound && !retry)
    for (const [card, holding] of missing.slice(0, LOADS_AT_ONCE)) {
      if (!holding.request) void this.#fill(card, holding)
    }
  }

  async #fill(card: Card, holding: Holding): Promise<void> {
    const { signal } = holding.request = new AbortController()
    const onProgress = (share: number): void => {
      holding.progress = share * DOWNLOAD_SHARE
      this.#listener()
    }
    const sound = await this.#load(card, { signal, onProgress }).catch((error) => {
      if (!signal.aborted) console.warn(`"${card.title}" did not load.`, error)
    })
    if (signal.aborted) return sound?.free()
    holding.request = undefined
    if (sound) holding.sound = sound
    else this.#retryLater(holding)
    this.#listener()
  }

  #retryLater(holding: Holding): void {
    holding.progress = 0
    holding.retry = setTimeout(() => {
      holding.retry = undefined
      this.#listener()
    }, Math.min(FIRST_RETRY_MS * 2 ** holding.failures++, LONGEST_RETRY_MS))
  }
}
