import { type Card, SOUND_FORMATS } from '../album/pressed.ts'
import { FIRST_BYTES } from './download.ts'
import { mayDecode } from './howler.ts'

/** On a link this slow, an opening would run out before the rest of its card came. */
const TOO_SLOW_MS = 1500

const fetched = new WeakSet<Card>()
let isWorthIt = true

/**
 * Puts the first bytes of cards that the listener may pick into the browser's cache, one at a time.
 * The loader asks for the same range, and so starts without a round trip.
 */
export async function giveHeadStart(cards: readonly Card[], baseUrl: string, signal: AbortSignal): Promise<void> {
  const format = SOUND_FORMATS.find(mayDecode)
  if (!format || (navigator as { connection?: { saveData?: boolean } }).connection?.saveData) return
  for (const card of cards) {
    if (!isWorthIt || fetched.has(card)) continue
    const askedAt = performance.now()
    const reply = await fetch(baseUrl + card.sound[format], { signal, priority: 'low', headers: { Range: `bytes=0-${FIRST_BYTES - 1}` } })
    // A host that ignores ranges would send whole cards.
    await (reply.status === 206 ? reply.arrayBuffer() : reply.body?.cancel())
    isWorthIt = reply.status !== 200 && performance.now() - askedAt < TOO_SLOW_MS
    fetched.add(card)
  }
}
