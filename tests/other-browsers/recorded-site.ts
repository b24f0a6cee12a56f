import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { scratchFolder } from '../support/album.ts'
import { serveFaultily } from '../support/faulty-server.ts'
import { hideOpus } from '../support/joins.ts'
import { installRecorder } from '../support/recorder.ts'

function collectErrors() {
  window.errors = []
  addEventListener('error', ({ message }) => window.errors.push(message))
  addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)))
}

/** Reading it freezes Firefox only now and then. This makes it fail every time. */
function forbidLatencyInFirefox() {
  if (!navigator.userAgent.includes('Firefox')) return
  Object.defineProperty(AudioContext.prototype, 'outputLatency', { get: () => void (window.errors[0] = 'outputLatency was read') })
}

/** Serves a copy of a site with the recorder ahead of its own scripts. Each has a new origin, so nothing is cached or remembered. */
export async function serveRecorded(siteDir, format) {
  const copy = scratchFolder()
  // With no low rates. A reply that a test holds back looks like a slow link, and its samples would be another file's.
  cpSync(siteDir, copy, { recursive: true, dereference: true, filter: path => !path.includes('.low.') })
  const scripts = [collectErrors, forbidLatencyInFirefox, installRecorder, ...format === 'mp3' ? [hideOpus] : []].map(code => `<script>(${code})()</script>`)
  const index = join(copy, 'index.html')
  writeFileSync(index, readFileSync(index, 'utf8').replace('<script', first => scripts.join('') + first))
  const server = await serveFaultily(copy)
  onTestFinished(server.stop)
  return server
}
