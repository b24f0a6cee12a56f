import type { Card } from '../album/pressed.ts'
import { type Fault, faultIn } from './fault.ts'
import type { LoadSound } from './loader.ts'
import type { Sound } from './stage.ts'

interface Holding {
  sound?: Sound
  request?: AbortController
  retry?: ReturnType<typeof setTimeout>
  failures: number
  fault?: Fault
  /** Since when the host has served other cards while this one fails */
  aloneSince?: number
  progress: number
}

/** Whether the host serves the sound of other cards than this one, just now. */
export type Witness = (failing: Card) => Promise<boolean>

/** More would slow the most urgent one on a poor connection. */
const LOADS_AT_ONCE = 2
/** The rest of a load is decoding. */
const DOWNLOAD_SHARE = 0.97
const FIRST_RETRY_MS = 500
const LONGEST_RETRY_MS = 8000
/** How long one card may fail, while others load, before it counts as broken */
const PATIENCE_MS: Record<Fault, number> = { missing: 0, damaged: 0, server: 20_000, network: 20_000 }

/** Holds the sound of the cards it is told to keep, and of no others. */
export class Library {
  readonly #load: LoadSound
  readonly #witness: Witness
  readonly #broken = new Map<Card, Fault>()
  #holdings = new Map<Card, Holding>()
  #urgent?: Card
  #listener = (): void => {}

  constructor(load: LoadSound, witness: Witness) {
    this.#load = load
    this.#witness = witness
  }

  subscribe(listener: () => void): void {
    this.#listener = listener
  }

  /** Loaded, or on its way */
  holds(card: Card): boolean {
    return this.#holdings.has(card)
  }

  /** For an urgent card, this may be only an opening. */
  soundOf(card: Card): Sound | undefined {
    return this.#holdings.get(card)?.sound
  }

  isWhole(card: Card): boolean {
    const sound = this.soundOf(card)
    return !!sound && sound.ready === undefined
  }

  wholeCards(): Card[] {
    return [...this.#holdings.keys()].filter(card => this.isWhole(card))
  }

  isComplete(): boolean {
    return this.wholeCards().length === this.#holdings.size
  }

  /** From 0 to 1 */
  progressOf(card: Card): number {
    return this.isWhole(card) ? 1 : this.#holdings.get(card)?.progress ?? 0
  }

  /** Why its last load failed */
  faultOf(card: Card): Fault | undefined {
    return this.#holdings.get(card)?.fault ?? this.#broken.get(card)
  }

  /** It fails while other cards load. That is forgiven as soon as it loads. */
  isBroken(card: Card): boolean {
    return this.#broken.has(card)
  }

  /** Ends every back-off, for when the network is known to be back. */
  retryNow(): void {
    for (const holding of this.#holdings.values()) holding.retry = void clearTimeout(holding.retry)
    this.#listener()
  }

  /**
   * @param cards The most needed first.
   * @param urgent Has the connection to itself, and may be played before it is whole.
   */
  keep(cards: readonly Card[], urgent?: Card): void {
    const before = this.#holdings
    this.#urgent = urgent
    this.#holdings = new Map(cards.map(card => [card, before.get(card) ?? { failures: 0, progress: 0 }]))
    for (const [card, { sound, request, retry }] of before) {
      if (this.#holdings.has(card)) continue
      request?.abort()
      clearTimeout(retry)
      sound?.free()
    }
    const missing = [...this.#holdings].filter(([card, { retry }]) => !this.isWhole(card) && !retry)
    const isRush = missing.some(([card]) => card === urgent)
    for (const [place, [card, holding]] of missing.entries()) {
      if (isRush && card !== urgent) holding.request = void holding.request?.abort()
      else if (!holding.request && (isRush || place < LOADS_AT_ONCE)) void this.#fill(card, holding)
    }
  }

  async #fill(card: Card, holding: Holding): Promise<void> {
    const { signal } = holding.request = new AbortController()
    const hold = (sound: Sound): void => {
      if (signal.aborted) return sound.free()
      holding.sound?.free()
      holding.sound = sound
      if (sound.ready === undefined) {
        Object.assign(holding, { request: undefined, fault: undefined })
        this.#broken.delete(card)
      }
      this.#listener()
    }
    const onProgress = (share: number): void => {
      holding.progress = share * DOWNLOAD_SHARE
      this.#listener()
    }
    // A card that has failed must prove itself whole before it is heard.
    const wantsOpening = (): boolean => card === this.#urgent && !this.faultOf(card)
    await this.#load(card, { signal, onProgress, wantsOpening, onOpening: hold }).then(hold, (error) => {
      if (signal.aborted) return
      console.warn(`"${card.title}" did not load.`, error)
      this.#fail(card, holding, faultIn(error))
    })
  }

  #fail(card: Card, holding: Holding, fault: Fault): void {
    if (holding.aloneSince !== undefined && Date.now() - holding.aloneSince >= PATIENCE_MS[fault]) this.#broken.set(card, fault)
    else if (!this.isBroken(card)) void this.#witness(card).then(isAlone => holding.aloneSince = isAlone ? holding.aloneSince ?? Date.now() : undefined)
    holding.sound?.free()
    Object.assign(holding, { sound: undefined, request: undefined, progress: 0, fault })
    holding.retry = setTimeout(() => {
      holding.retry = undefined
      this.#listener()
    }, Math.min(FIRST_RETRY_MS * 2 ** holding.failures++, LONGEST_RETRY_MS))
    this.#listener()
  }
}
