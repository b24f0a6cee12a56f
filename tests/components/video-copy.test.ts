import { afterEach, expect, test, vi } from 'vitest'
import { effectScope } from 'vue'
import { useVideoSources } from '../../components/card/useVideoSources.ts'

afterEach(() => vi.unstubAllGlobals())

test.for([[19, 1], [500, 0]])('from a host that tells no length, a video of %i MB gives %i copy', async ([megabytes, copies]) => {
  let sent = 0
  const { promise: ended, resolve: end } = Promise.withResolvers()
  const body = new ReadableStream({
    pull: stream => sent++ < megabytes ? stream.enqueue(new Uint8Array(1e6)) : (stream.close(), end()),
    cancel: end,
  })
  vi.stubGlobal('fetch', async () => ({ status: 200, headers: new Headers(), body }))
  const sources = effectScope().run(() => useVideoSources({ mp4: 'a.mp4', webm: 'a.webm' }, '/'))
  await ended
  await expect.poll(() => sources.value.length).toBe(copies)
  expect(sent).toBeLessThan(25)
})
