import { expect, test } from 'vitest'
import { retryAfterIn } from '../../../core/net/retry-after.ts'
import { gapsIn, rehearse } from '../../support/rehearsal.ts'

test.for([
  [{ 'Retry-After': '7' }, 7000],
  [{ 'Retry-After': 'Thu, 01 Jan 2015 00:00:09 GMT', 'Date': 'Thu, 01 Jan 2015 00:00:00 GMT' }, 9000],
  [{ 'Retry-After': '86400' }, 120_000],
  [{ 'Retry-After': 'soon' }, 0],
  [{}, 0],
])('%o means a wait of %i ms', ([headers, wait]) => {
  expect(retryAfterIn(new Headers(headers))).toBe(wait)
})

test.for([429, 503])('after a %i, the host is asked for nothing until its Retry-After is over', async (status) => {
  const rehearsal = rehearse({ durations: [32, 32], isInOrder: true })
  const { host } = rehearsal
  host.faultOf = () => host.requests.length === 1 && { status, headers: new Headers({ 'Retry-After': '12' }) }
  rehearsal.player.play()
  await rehearsal.wait(15)
  expect(host.requests[1].at - host.requests[0].at).toBeGreaterThanOrEqual(12_000)
  expect([rehearsal.voices.length, gapsIn(rehearsal)]).toEqual([1, []])
})
