// Tabs share one store. The browser frees a tab's locks however the tab ends.
import { LOCK_WAIT_MS } from '../config.ts'
import type { Store } from './store.ts'
import { CopyError } from './errors.ts'

const useLock = (store: Store, release: string): string => `${store.name} ${release}`

/** Keeps a release's files in the store for as long as this page is open. */
export function holdRelease(store: Store, release: string): void {
  void navigator.locks.request(useLock(store, release), { mode: 'shared' }, () => new Promise(() => {}))
}

export async function whichAreHeld<Item extends { release: string }>(store: Store, items: Item[]): Promise<Item[]> {
  const { held = [] } = await navigator.locks.query()
  return items.filter(({ release }) => held.some(({ name }) => name === useLock(store, release)))
}

export async function asOnlyWriter(store: Store, work: () => Promise<void>): Promise<void> {
  const signal = AbortSignal.timeout(LOCK_WAIT_MS)
  let hasStarted = false
  await navigator.locks.request(store.name, { signal }, () => {
    hasStarted = true
    return work()
  }).catch((error) => {
    throw hasStarted || !signal.aborted ? error : new CopyError('busy')
  })
}
