import { bytesOf, type Edition } from './inventory.ts'
import { hasWorker } from './registration.ts'
import type { Store } from './store.ts'

/** What is on this device, and what a save would add */
export interface Survey {
  copy?: {
    release: string
    bytes: number
    /** False if the browser has lost a part */
    isWhole: boolean
  }
  /** Absent if the copy is whole and up to date, or the host has not answered */
  offer?: {
    /** What the copy lacks */
    bytes: number
    /** Of those, what an unfinished save has not yet brought */
    bytesLeft: number
    isNewRelease: boolean
  }
  /** Whether a removal would free anything */
  hasFiles: boolean
}

export async function survey(store: Store, latest?: Edition): Promise<Survey> {
  const [{ current }, stored, isServed] = await Promise.all([store.readLedger(), store.paths(), hasWorker(store.root)])
  const kept = new Set(current?.files.map(({ path }) => path).filter(path => stored.has(path)))
  const isWhole = isServed && kept.size === current?.files.length
  const copy = current && { release: current.release, bytes: bytesOf(current.files), isWhole }
  const found = { copy, hasFiles: stored.size > 0 }
  if (!latest || (copy?.isWhole && copy.release === latest.release)) return { ...found, offer: undefined }

  const lacking = latest.files.filter(({ path }) => !kept.has(path))
  const bytesLeft = bytesOf(lacking.filter(({ path }) => !stored.has(path)))
  const isNewRelease = !!copy && copy.release !== latest.release
  return { ...found, offer: { bytes: bytesOf(lacking), bytesLeft, isNewRelease } }
}
