// Browsers remember these addresses, so they never change.

export const WORKER_FILE = 'service-worker.js'
export const MANIFEST_FILE = 'manifest.webmanifest'

/** On a request, makes the worker leave it to the host. */
export const FROM_HOST_HEADER = 'X-From-Host'
