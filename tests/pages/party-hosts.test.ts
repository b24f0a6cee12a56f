// What a host's caches and releases do to a listening party
import { describe, expect, inject, test } from 'vitest'
import { partyFragmentOf } from '../../core/party/link.ts'
import { CACHES } from '../support/caches.ts'
import { startHost } from '../support/host.ts'
import { open, readJson, releaseOf, save, shareBrowser, visit } from '../support/offline.ts'
import { expectOnTheBeat, join, linkAt, PLAIN, says, startedAgo } from '../support/parties.ts'
import { button } from '../support/sites.ts'
import { numberOf } from '../support/test-albums.ts'

const { long } = inject('sites')
const album = readJson(long, releaseOf(long).album)
shareBrowser()

test.for(['Netlify', 'a plain cache', 'a CDN that ignores the query'])('behind %s, a guest comes in by the host\'s time', async (name) => {
  const ahead = 40
  const host = await startHost({ '/': long })
  const cache = CACHES[name]()
  host.fault = (url, response) => void response.setHeaders(new Headers(cache(Date.now() + 1000 * ahead, url)))
  const start = startedAgo(0)
  const page = await open(`${host.origin}/${linkAt(start)}`)
  await join(page)
  await expectOnTheBeat(page, start - ahead)
})

describe('a new release', () => {
  function publish(host, cards, version = album.version) {
    const replies = { '/release.json': { ...releaseOf(long), album: 'new.json' }, '/new.json': { ...album, cards, version } }
    host.fault = (url, response) => replies[url] && response.end(JSON.stringify(replies[url]))
  }

  test('is taken by an offline copy that lacks a card, which says why it cannot join until then', async () => {
    const host = await startHost({ '/': long })
    const page = await open(host.origin)
    await save(page)
    // The new card has the sound of the last.
    const cards = [{ ...album.cards[5], slug: 'card-6', page: 'card-6' }, ...album.cards.slice(0, 5)]
    host.fault = (_, response) => response.destroy()
    const start = startedAgo(0)
    await page.goto('about:blank')
    await visit(page, `${host.origin}/${partyFragmentOf(cards, start)}`)
    await says(page, 'there is no connection')
    expect(await button(page, 'Join').count()).toBe(0)

    publish(host, cards)
    await button(page, 'Try again').click()
    await join(page)
    await expectOnTheBeat(page, start, [5, 0, 1, 2, 3, 4])
    expect(page.url()).toContain(partyFragmentOf(cards, start))
  })

  test('in a newer format is named as the reason why an older page cannot join', async () => {
    const host = await startHost({ '/': long })
    const cards = [{ ...album.cards[5], slug: 'card-6', page: 'card-6' }, ...album.cards.slice(0, 5)]
    publish(host, cards, 2)
    const page = await open(`${host.origin}/${partyFragmentOf(cards, startedAgo(0))}`)
    await says(page, 'this page is too old to read')
    await button(page, 'Reload').waitFor()
    expect(await page.getByRole('button', { name: /^(Join|Try again)$/ }).count()).toBe(0)
  })

  test('is not needed to join from an offline copy, in one tab at a time', async () => {
    const host = await startHost({ '/': long })
    const first = await open(host.origin)
    await save(first)
    host.stop()
    const start = startedAgo(0)
    const link = `${host.origin}/${partyFragmentOf(album.cards, start)}`
    await join(await visit(first, link))
    const second = await visit(await first.context().newPage(), link)
    await join(second)
    await expectOnTheBeat(second, start, album.cards.map(({ slug }) => numberOf(slug)))
    await says(first, 'It goes on without you.')
    await button(second, 'Leave').dblclick()
    await expect.poll(() => second.url()).not.toContain('&at=')
    expect(first.url()).toBe(link)
  })

  test('in which a card has another length is named as the reason, and the link can be left', async () => {
    const host = await startHost({ '/': long })
    publish(host, album.cards.with(0, { ...album.cards[0], duration: 20 }))
    const page = await open(`${host.origin}/${partyFragmentOf(album.cards, startedAgo(30))}`)
    await says(page, 'The album has changed')
    expect(await button(page, 'Join').count()).toBe(0)
    await button(page, 'Leave').click()
    await expect.poll(() => page.url()).not.toContain('&at=')
  })

  test('is what a link is made of, on a page that was opened before it', async () => {
    const host = await startHost({ '/': long })
    const page = await open(`${host.origin}/${PLAIN}`)
    publish(host, album.cards.slice(1))
    await button(page, 'Listen together').click()
    const link = () => page.getByRole('textbox', { name: 'Link' }).inputValue()
    const wanted = partyFragmentOf([3, 5, 1, 4, 2].map(card => album.cards[card]), 0)
    await expect.poll(async () => new URL(await link()).hash.replace(/at=\d+/, 'at=0')).toBe(wanted)
  })
})
