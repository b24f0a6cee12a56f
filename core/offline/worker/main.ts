// The service worker. It holds no state and names no release, so a new one can take over under a playing page.
import { Store } from '../store.ts'
import { answerFromCopy } from './answer.ts'

interface WorkerEvent {
  waitUntil: (work: Promise<unknown>) => void
}

interface FetchEvent {
  request: Request
  respondWith: (response: Promise<Response>) => void
}

/** TypeScript's own types for a worker cannot share a project with those for a page. */
declare const self: {
  registration: ServiceWorkerRegistration
  clients: { claim: () => Promise<void> }
  skipWaiting: () => Promise<void>
  oninstall: (event: WorkerEvent) => void
  onmessage: (event: WorkerEvent) => void
  onfetch: (event: FetchEvent) => void
}

const store = new Store(self.registration.scope)

self.oninstall = event => event.waitUntil(self.skipWaiting())
self.onmessage = event => event.waitUntil(self.clients.claim())
self.onfetch = (event) => {
  const answer = answerFromCopy(store, event.request)
  // Broken storage must not take the site down while the host is there.
  if (answer) event.respondWith(answer.catch(() => undefined).then(response => response ?? fetch(event.request)))
}
