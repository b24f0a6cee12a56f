import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { decodeOrder } from '../../core/order/code.ts'
import { codeIn } from '../../core/order/link.ts'
import { HostClock } from '../../core/party/host-clock.ts'
import { calendarFileOf, partyFragmentOf, readInvitation } from '../../core/party/index.ts'
import { findSplice } from '../../core/party/splice.ts'
import { RATE, render, seededRandom } from '../support/signals.ts'

describe('the link', () => {
  const { deck, order, start, link } = JSON.parse(readFileSync('tests/fixtures/party-v1.json', 'utf8'))
  const named = slugs => slugs.map(slug => ({ slug }))

  test('of version 1 opens, and is still the one that is made', () => {
    const invitation = readInvitation(link)
    expect([decodeOrder(invitation.code, named(deck)), invitation.start]).toEqual([named(order), Date.parse(start) / 1000])
    expect(partyFragmentOf(named(order), invitation.start)).toBe(link)
  })

  test.for([').', '&utm_source=chat'])('outlives %s on its end', (end) => {
    expect(readInvitation(link + end)).toEqual(readInvitation(link))
  })

  test.for(['', '180427680', '1804276800000', '-1804276800', '18042x6800', '1e9'])('with the time "%s" is only an order', (time) => {
    const damaged = link.replace(/\d+$/, time)
    expect([readInvitation(damaged), codeIn(damaged)]).toEqual([undefined, codeIn(link)])
  })

  test('goes into a calendar file whole, in short lines', () => {
    const title = `Salt, fog; ${'潮'.repeat(40)}\\\nEND:VEVENT`
    const at = Date.parse(start) / 1000
    const file = calendarFileOf({ title, link: `https://band.example/${link}`, start: at, end: at + 90, now: at - 60 })
    expect(Math.max(...file.split('\r\n').map(line => Buffer.byteLength(line)))).toBe(75)
    expect(file.replaceAll('\r\n ', '').split('\r\n')).toEqual(expect.arrayContaining([
      'DTSTART:20270305T200000Z', 'DTEND:20270305T200130Z', `URL:https://band.example/${link}`,
      `SUMMARY:Salt\\, fog\\; ${'潮'.repeat(40)}\\\\\\nEND:VEVENT`,
    ]))
  })
})

describe('the host\'s clock', () => {
  const AHEAD = 90_123
  const dateOf = time => new Date(time).toUTCString()
  const wait = time => new Promise(resolve => setTimeout(resolve, time))

  /** @param headersAt Given the host's time, the address, and the host's time at the start. */
  function measure(headersAt) {
    // From a fixed time, since where the host's second turns decides which delays the probes get.
    vi.useFakeTimers({ now: 1_800_000_000_000 })
    onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()))
    const random = seededRandom(7)
    const opened = Date.now() + AHEAD
    const origin = opened - performance.now()
    const hostTime = () => origin + performance.now() + slept
    let slept = 0
    vi.stubGlobal('location', { href: 'http://127.0.0.1/' })
    vi.stubGlobal('fetch', async (url) => {
      await wait(70 + random() % 15)
      const headers = headersAt(hostTime(), url, opened)
      await wait(70 + random() % 15)
      return new Response(null, { headers })
    })
    const clock = new HostClock('/')
    return {
      clock,
      async errorAfter(time) {
        await vi.advanceTimersByTimeAsync(time)
        expect(clock.isSettled).toBe(true)
        return Math.abs(clock.now() - hostTime())
      },
      jump(time, isSleep) {
        vi.setSystemTime(Date.now() + time)
        if (isSleep) slept += time
      },
    }
  }

  const isCached = url => url.includes('release.json')
  test.for(Object.entries({
    'directly': now => ({ Date: dateOf(now) }),
    'through a cache that keeps the date': (now, url, opened) =>
      isCached(url) ? { Date: dateOf(opened - 6e5), Age: Math.floor((now - opened + 6e5) / 1000) } : { Date: dateOf(now) },
    'through one that renews the date': (now, url) => ({ Date: dateOf(now), Age: isCached(url) ? 600 : 0 }),
    'through one that does not say so': (now, url, opened) => ({ Date: dateOf(isCached(url) ? opened - 6e5 : now) }),
    'through one that ages every reply': now => ({ Date: dateOf(now - 6e5), Age: 600 }),
  }))('is found to 10 ms %s', async ([, headersAt]) => {
    expect(await measure(headersAt).errorAfter(10_000)).toBeLessThan(10)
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

describe('a splice', () => {
  const random = seededRandom(8)
  const noise = () => random() / 2 ** 32 - 0.5

  test.for([480, -480])('of about %i frames in a held note is a whole number of its waves', (wanted) => {
    const { shift, mismatch } = findSplice([render(0.5, time => Math.sin(2 * Math.PI * 300 * time))], wanted)
    expect([Math.sign(shift), Math.abs(shift % 160)]).toEqual([Math.sign(wanted), 0])
    expect(mismatch).toBeLessThan(1e-6)
  })

  test('in noise falls in its rest, and with no rest is known to be a poor one', () => {
    const { at, mismatch } = findSplice([render(0.5, time => time > 0.3 && time < 0.34 ? 0 : noise())], 480)
    expect([Math.round(10 * at / RATE), mismatch]).toEqual([3, 0])
    expect(findSplice([render(0.5, noise)], 480).mismatch).toBeGreaterThan(1)
  })
})
