import { FIRST_RETRY_MS, LONGEST_RETRY_MS, RETRIES } from '../config.ts'
import { wait } from '../time.ts'
import type { Milliseconds } from '../units.ts'

/** @param failures In a row, from 1. */
export const retryDelay = (failures: number): Milliseconds =>
  Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS)

export const shouldGiveUp = (failures: number): boolean => failures > RETRIES

/** For work that someone is waiting for. Rejects with the last failure. */
export async function withRetries<T>(work: (failures: number) => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let failures = 0; ;) {
    signal?.throwIfAborted()
    try {
      return await work(failures)
    }
    catch (error) {
      signal?.throwIfAborted()
      if (shouldGiveUp(++failures)) throw error
      await wait(retryDelay(failures))
    }
  }
}
