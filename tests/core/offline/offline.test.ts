import { readFileSync } from 'node:fs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { Store } from '../../../core/offline/store.ts'
import { survey } from '../../../core/offline/survey.ts'
import { answerFromCopy } from '../../../core/offline/worker/answer.ts'

// Listeners hold copies of this layout. A new layout gets a fixture of its own, and this one stays as it is.
const { root, cacheName, entries } = JSON.parse(readFileSync('tests/fixtures/offline-copy-1.json', 'utf8'))
const LEDGER = '.offline/ledger.json'
const SOUND = 'media/tide.6f5902ac23.mp3'

afterEach(() => vi.unstubAllGlobals())

/** The fixture in a stand-in for the browser's storage, with these entries changed or, if undefined, lost. */
function openCopy(changes = {}) {
  const stored = new Map(Object.entries({ ...entries, ...changes }).filter(([, content]) => content)
    .map(([path, content]) => [root + path, typeof content === 'string' ? content : JSON.stringify(content)]))
  vi.stubGlobal('caches', {
    has: async name => name === cacheName,
    open: async () => ({ keys: async () => [...stored.keys()].map(url => ({ url })) }),
    match: async (url, options) => options.cacheName === cacheName && stored.has(url) ? new Response(stored.get(url)) : undefined,
  })
  vi.stubGlobal('navigator', { serviceWorker: { getRegistration: async () => ({ scope: root, active: {} }) } })
  const store = new Store(root)
  const ask = (path, { mode = 'cors', headers } = {}) => answerFromCopy(store, { url: root + path, method: 'GET', mode, headers: new Headers(headers) })
  return { store, ask, textAt: async (...request) => (await ask(...request))?.text() }
}

const PAGE = { mode: 'navigate' }

describe('a copy of layout 1', () => {
  test('is found whole', async () => {
    expect((await survey(openCopy().store)).copy).toEqual({ release: 'b9905529271219ed', bytes: 38, isWhole: true })
  })

  test.for([
    ['', '<!DOCTYPE html>the shell', PAGE],
    ['cards/tide/?from=flyer#order=abc', '<!DOCTYPE html>the shell', PAGE],
    ['manifest.webmanifest', '{"name":"Sea"}'],
    [SOUND, '0123456789'],
    ['media/tide-160.4a8a08f09d.webp', 'wide picture'],
    ['media/tide.0cc175b9c0.mp3', 'earlier sound'],
    ['media/probe.92eb5ffee6.opus', ''],
  ])('answers "%s" with "%s"', async ([path, text, request]) => {
    expect(await openCopy().textAt(path, request)).toBe(text)
  })

  test.for([['cards', 'cards/'], ['cards/tide?a=1', 'cards/tide/?a=1']])('sends "%s" on to "%s"', async ([path, page]) => {
    expect((await openCopy().ask(path, PAGE)).headers.get('Location')).toBe(root + page)
  })

  test('answers a page that is named by its file, and leaves that address as it is', async () => {
    const { textAt } = openCopy()
    expect(await textAt('cards/tide/index.html', PAGE)).toBe(await textAt('cards/tide/', PAGE))
  })

  test.for([
    ['release.json'], ['release.json', PAGE], ['other-album/', PAGE], ['cards/added-since/', PAGE], ['media/new.1234567890.mp3'],
    [SOUND, { headers: { 'X-From-Host': '1' } }],
  ])('leaves "%s" to the host', async ([path, request]) => {
    expect(await openCopy().ask(path, request)).toBeUndefined()
  })

  test.for([
    ['bytes=0-3', 206, 'bytes 0-3/10', '0123'],
    ['bytes=4-', 206, 'bytes 4-9/10', '456789'],
    ['bytes=0-65535', 206, 'bytes 0-9/10', '0123456789'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=10-', 416, 'bytes */10', ''],
    ['bytes=0-1,4-5', 200, null, '0123456789'],
    ['seconds=1-2', 200, null, '0123456789'],
  ])('answers the range %s', async ([Range, ...expected]) => {
    const reply = await openCopy().ask(SOUND, { headers: { Range } })
    expect([reply.status, reply.headers.get('Content-Range'), await reply.text()]).toEqual(expected)
  })
})

describe('a damaged copy', () => {
  test('that has lost a sound still opens, and needs only that sound', async () => {
    const { store, textAt } = openCopy({ [SOUND]: undefined })
    expect(await textAt('', PAGE)).toContain('the shell')
    expect(await survey(store, entries[LEDGER].current)).toMatchObject({ copy: { isWhole: false }, offer: { bytesLeft: 10, isNewRelease: false } })
  })

  test.for([
    ['has lost a script', { '_nuxt/Cq3xW1aZ.js': undefined }],
    ['has half a ledger', { [LEDGER]: '{"version":1,"curr' }],
    ['is of a later layout', { [LEDGER]: { ...entries[LEDGER], version: 2 } }],
  ])('that %s leaves its pages to the host', async ([, changes]) => {
    expect(await openCopy(changes).ask('', PAGE)).toBeUndefined()
  })
})
