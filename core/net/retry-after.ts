// A host that answers with Retry-After is asked for nothing until that time is over.
import { LONGEST_RETRY_AFTER_MS } from '../config.ts'
import { wait } from '../time.ts'
import type { Milliseconds } from '../units.ts'

const waits = new Map<string, Promise<void>>()

/** An address with no origin is on the page's own host. */
const originOf = (url: string): string => /^\w+:\/\/[^/]+/.exec(url)?.[0] ?? globalThis.location?.origin ?? ''

/** The header holds seconds or a date. A date counts from the host's own clock, since a phone's may be wrong. */
export function retryAfterIn(headers: Headers): Milliseconds {
  const value = headers.get('Retry-After')?.trim() ?? ''
  const now = Date.parse(headers.get('Date') ?? '') || Date.now()
  const asked = /^\d+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - now
  return asked > 0 ? Math.min(asked, LONGEST_RETRY_AFTER_MS) : 0
}

export function noteRetryAfter(url: string, headers: Headers): void {
  const origin = originOf(url)
  const delay = retryAfterIn(headers)
  if (!delay) return
  const rest = Promise.all([waits.get(origin), wait(delay)]).then(() => {
    if (waits.get(origin) === rest) waits.delete(origin)
  })
  waits.set(origin, rest)
}

export const isHostResting = (url: string): boolean => waits.has(originOf(url))

/** Resolves once the host may be asked again, and rejects if the signal aborts first. */
export async function hostHasRested(url: string, signal: AbortSignal): Promise<void> {
  const aborted = new Promise(resolve => signal.addEventListener('abort', resolve, { once: true }))
  while (isHostResting(url) && !signal.aborted) await Promise.race([waits.get(originOf(url)), aborted])
  signal.throwIfAborted()
}
