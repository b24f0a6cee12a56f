import { freeRetired } from './changes.ts'
import { fetchLatest } from './host.ts'
import { holdRelease } from './locks.ts'
import { Store } from './store.ts'

/** For a page that a worker serves: keeps its release's files, and reports once each release that the copy lacks. */
export function watchCopy(root: string, pageRelease: string, onNewRelease: () => void): void {
  const store = new Store(root)
  let reported: string | undefined

  async function compare(): Promise<void> {
    if (document.hidden || !(await store.readLedger()).current) return
    const { id } = await fetchLatest(root)
    const { current } = await store.readLedger()
    if (!current || id === current.release || id === reported) return
    reported = id
    onNewRelease()
  }
  // Failing is usual here, since the copy is for times with no connection.
  const check = (): void => void compare().catch(() => {})

  holdRelease(store, pageRelease)
  // Another tab may be saving. The next page to open tries again.
  freeRetired(store).catch(() => {})
  check()
  // An installed app stays open for days.
  addEventListener('online', check)
  document.addEventListener('visibilitychange', check)
}
