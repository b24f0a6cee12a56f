import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { memoize, once } from 'lodash-es'
import { build } from 'rolldown'
import { afterAll, beforeAll, expect } from 'vitest'
import { listen } from '../../../../press/site/server/listen.ts'
import { pressAlbum } from '../../../../press/site/press-album.ts'
import { lockAlbum } from '../../../../press/system/disk/lock.ts'
import { launchChromium } from '../../../support/chromium.ts'
import { hideOpus } from '../../../support/joins.ts'
import { readBeats } from '../../../support/marks.ts'
import { testAlbumDir, writeTestAlbum } from '../../../support/test-albums.ts'

/** Test files take turns at an album, so that it is pressed only once. */
const pressed = memoize(async (name) => {
  using _lock = await lockAlbum(testAlbumDir(name))
  return await pressAlbum(await writeTestAlbum(name))
})

/** Gives a function that plays a test album by a script, faster than real time, and returns all that sounded. */
export function useRenderer() {
  const errors = []
  let browser, page, server, origin, recording
  beforeAll(async () => {
    const { output: [{ code }] } = await build({
      input: join(import.meta.dirname, 'page.ts'),
      write: false,
      resolve: { alias: { howler: 'howler/src/howler.core.js' } },
    })
    server = createServer(async (request, response) => {
      if (request.url === '/favicon.ico') return response.end()
      const [, name, path] = /^\/([^/]*)\/?(.*)/.exec(request.url)
      if (!path) return response.setHeader('Content-Type', 'text/html').end(`<script>${name && `(${hideOpus})()`}</script><script type="module">${code}</script>`)
      if (path === 'recording') return (recording = await buffer(request), response.end())
      const { album, media } = await pressed(name)
      response.end(path === 'album.json' ? JSON.stringify(album) : readFileSync(media.sourceOf(path)))
    });
    [origin, browser] = await Promise.all([listen(server, '127.0.0.1', 0), launchChromium()])
    page = await browser.newPage()
    page.on('pageerror', error => errors.push(error))
  })
  afterAll(async () => {
    await browser?.close()
    server?.close()
  })

  /** @param script Runs in the page, so it can use nothing from around it but `argument`. */
  return async (name, script, { argument, longest = 40, lacksOpus = false } = {}) => {
    await page.goto(`${origin}/${lacksOpus ? 'without-opus' : ''}`)
    const outcome = await page.evaluate(`render(${JSON.stringify({ baseUrl: `/${name}/`, longest, argument })}, ${script})`)
    expect(errors.splice(0)).toEqual([])
    const samples = new Float32Array(new Uint8Array(recording).buffer)
    const sound = { left: samples.subarray(0, samples.length / 2), right: samples.subarray(samples.length / 2) }
    // To look for marks in sound that has none takes far longer than to render it.
    const findBeats = once(() => readBeats(sound))
    return Object.defineProperty({ ...outcome, ...sound }, 'beats', { get: findBeats, enumerable: true })
  }
}
