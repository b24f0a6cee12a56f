import { rename } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'

/** On Windows, a virus scanner or the search index holds a new file for a moment, and a rename then fails so. */
const PASSING = ['EPERM', 'EACCES', 'EBUSY']
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600]

export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return await rename(from, to)
    }
    catch (error) {
      if (!PASSING.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      await setTimeout(wait)
    }
  }
  return rename(from, to)
}
