import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { HostClock } from '../../../core/party/host-clock.ts'
import { CACHES, dateOf } from '../../support/caches.ts'
import { seededRandom } from '../../support/signals.ts'

describe('the host\'s clock', () => {
  const AHEAD = 90_123
  const wait = time => new Promise(resolve => setTimeout(resolve, time))

  /** @param headersAt Given the host's time, the address, and the host's time at the start. */
  function measure(headersAt, slownessOf = () => 0) {
    // From a fixed time, since where the host's second turns decides which delays the probes get.
    vi.useRealTimers()
    vi.useFakeTimers({ now: 1_800_000_000_000 })
    onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()))
    const random = seededRandom(7)
    const opened = Date.now() + AHEAD
    const origin = opened - performance.now()
    const hostTime = () => origin + performance.now() + slept
    let slept = 0
    vi.stubGlobal('location', { href: 'http://127.0.0.1/' })
    vi.stubGlobal('fetch', async (url) => {
      await wait(70 + random() % 15 + slownessOf(url))
      const headers = headersAt(hostTime(), url, opened)
      await wait(70 + random() % 15)
      return new Response(null, { headers })
    })
    const clock = new HostClock('/')
    const error = () => Math.abs(clock.now() - hostTime())
    return {
      clock,
      error,
      async errorAfter(time) {
        await vi.advanceTimersByTimeAsync(time)
        expect(clock.isSettled).toBe(true)
        return error()
      },
      jump(time, isSleep) {
        vi.setSystemTime(Date.now() + time)
        if (isSleep) slept += time
      },
    }
  }

  test.for(Object.keys(CACHES))('is found to 10 ms behind %s, and is never more than a second off on the way', async (name) => {
    for (const heldFor of [undefined, 400, 600_000]) {
      const cache = CACHES[name]()
      if (heldFor) cache(1_800_000_000_000 + AHEAD - heldFor, '/release.json')
      const { clock, error, errorAfter } = measure((now, url) => cache(now, url.replace('http://127.0.0.1', '')))
      while (!clock.isSettled) {
        await vi.advanceTimersByTimeAsync(100)
        if (clock.isKnown) expect(error()).toBeLessThan(1000)
      }
      expect(await errorAfter(0), `held for ${heldFor} ms`).toBeLessThan(10)
    }
  })

  test('is found to 10 ms behind a cache that keeps the date and does not say so', async () => {
    const headersAt = (now, url, opened) => ({ Date: dateOf(url.includes('release.json') ? opened - 6e5 : now) })
    expect(await measure(headersAt).errorAfter(10_000)).toBeLessThan(10)
  })

  test('is found to 10 ms where a new name is slow to get its date', async () => {
    const cache = CACHES.Netlify()
    const { errorAfter } = measure((now, url) => cache(now, url), url => url.includes('release.json') ? 0 : 300)
    expect(await errorAfter(6000)).toBeLessThan(10)
  })

  test.for(Object.entries({
    'no date': () => ({}),
    'a date that stands still': (_, __, opened) => ({ Date: dateOf(opened - 6e5) }),
    'no answer'() {
      throw new TypeError('Failed to fetch')
    },
  }))('gives way to the device\'s with %s', async ([, headersAt]) => {
    expect(await measure(headersAt).errorAfter(10_000)).toBe(AHEAD)
  })

  test.for([true, false])('is found again after the device\'s has jumped (by sleep: %s)', async (isSleep) => {
    const { clock, errorAfter, jump } = measure(now => ({ Date: dateOf(now) }))
    await errorAfter(5000)
    jump(3_600_000, isSleep)
    clock.now()
    expect(clock.isKnown).toBe(false)
    expect(await errorAfter(5000)).toBeLessThan(10)
  })
})
