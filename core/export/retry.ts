import type { Card } from '../album/pressed.ts'
import type { LoadSound } from '../sound/loader.ts'
import type { Sound } from '../sound/stage.ts'

const RETRY_DELAYS_MS = [500, 1500, 3000]

export class CardLoadError extends Error {
  readonly card: Card

  constructor(card: Card, cause: unknown) {
    super(`"${card.title}" did not load`, { cause })
    this.card = card
  }
}

/** Unlike live play, a recording gives up: someone is waiting for it to end. */
export async function loadWithRetries(load: LoadSound, card: Card, signal: AbortSignal): Promise<Sound> {
  for (let failures = 0; ; failures++) {
    signal.throwIfAborted()
    try {
      return await load(card, { signal, onProgress: () => {} })
    }
    catch (error) {
      signal.throwIfAborted()
      if (failures === RETRY_DELAYS_MS.length) throw new CardLoadError(card, error)
      await new Promise(resolve => setTimeout(resolve, RETRY_DELAYS_MS[failures]))
    }
  }
}
