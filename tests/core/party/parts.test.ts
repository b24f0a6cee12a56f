import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { decodeOrder } from '../../../core/order/code.ts'
import { codeIn } from '../../../core/order/link.ts'
import { calendarFileOf, partyFragmentOf, programmeOf, readInvitation } from '../../../core/party/index.ts'
import { findSplice } from '../../../core/party/splice.ts'
import { RATE, render, seededRandom } from '../../support/signals.ts'

describe('the link', () => {
  const { deck, order, start, link } = JSON.parse(readFileSync('tests/fixtures/party-v1.json', 'utf8'))
  const named = slugs => slugs.map(slug => ({ slug }))

  test('of version 1 opens', () => {
    const invitation = readInvitation(link)
    expect([decodeOrder(invitation.code, named(deck)), invitation.start]).toEqual([named(order), Date.parse(start) / 1000])
  })

  const second = JSON.parse(readFileSync('tests/fixtures/party-v2.json', 'utf8'))

  test('of version 2 opens, and is the one that is made', () => {
    const invitation = readInvitation(second.link)
    expect(invitation.start).toBe(Date.parse(second.start) / 1000)
    expect(programmeOf(invitation, second.order.toReversed())).toEqual({ cards: second.order, count: 3, length: 72.5, fit: 'same' })
    expect(partyFragmentOf(second.order, invitation.start)).toBe(second.link)
  })

  test.for([').', '&utm_source=chat'])('outlives %s on its end', (end) => {
    for (const whole of [link, second.link]) expect(readInvitation(whole + end)).toEqual(readInvitation(whole))
  })

  test('outlives being written as HTML', () => {
    expect(readInvitation(second.link.replaceAll('&', '&amp;'))).toEqual(readInvitation(second.link))
  })

  test.for([
    ['a new title', 'same', card => [{ ...card, title: 'New' }]],
    ['a new card', 'same', card => [card, { ...card, slug: 'new' }]],
    ['a new slug', 'same', card => [{ ...card, slug: 'new', formerSlugs: [card.slug] }]],
    ['a new master', 'other-masters', card => [{ ...card, sound: { opus: 'media/new.opus' } }]],
    ['a new pickup', 'other-masters', card => [{ ...card, pickup: 2 }]],
    ['a new length', 'other-cards', card => [{ ...card, duration: card.duration + 0.001 }]],
    ['a card less', 'other-cards', () => []],
  ])('in a release with %s has the fit "%s"', ([, fit, change]) => {
    const [first, ...rest] = second.order
    expect(programmeOf(readInvitation(second.link), [...change(first), ...rest])).toMatchObject({ fit })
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
