import { WORKER_FILE } from './names.ts'
import { CopyError } from './errors.ts'

/** Plain http has none of these, and some private windows lack one. */
export const canKeepCopies = (): boolean => !!(navigator.serviceWorker && navigator.locks && globalThis.caches)

/** The worker of an album in a folder above would match too. */
async function ownRegistration(root: string): Promise<ServiceWorkerRegistration | undefined> {
  const registration = await navigator.serviceWorker.getRegistration(root)
  return registration?.scope === root ? registration : undefined
}

export const hasWorker = async (root: string): Promise<boolean> => !!(await ownRegistration(root))?.active

export async function startWorker(root: string): Promise<void> {
  const registration = await navigator.serviceWorker.register(root + WORKER_FILE).catch((error) => {
    throw new CopyError(error instanceof TypeError ? 'unreachable' : 'unsupported', error)
  })
  const worker = (registration.active ?? registration.waiting ?? registration.installing)!
  while (worker.state !== 'activated') {
    if (worker.state === 'redundant') throw new CopyError('unsupported', 'The service worker did not start')
    await new Promise(resolve => worker.addEventListener('statechange', resolve, { once: true }))
  }
  // Without this, a page that is already open would get nothing from the copy until it was reloaded.
  worker.postMessage('claim')
}

export async function stopWorker(root: string): Promise<void> {
  await (await ownRegistration(root))?.unregister()
}
