import { renameSync } from 'node:fs'
import { rename } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'
import { sleepNow } from './clean-up.ts'

/** On Windows, a virus scanner or the search index holds a new file for a moment, and a rename then fails so. */
const PASSING = ['EPERM', 'EACCES', 'EBUSY']
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600]

const isPassing = (error: unknown): boolean => PASSING.includes((error as NodeJS.ErrnoException).code ?? '')

export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return await rename(from, to)
    }
    catch (error) {
      if (!isPassing(error)) throw error
      await setTimeout(wait)
    }
  }
  return rename(from, to)
}

/** For a rename that no signal may come between, with the steps before and after it */
export function renameNow(from: string, to: string): void {
  for (const wait of WAITS_MS) {
    try {
      return renameSync(from, to)
    }
    catch (error) {
      if (!isPassing(error)) throw error
      sleepNow(wait)
    }
  }
  return renameSync(from, to)
}
