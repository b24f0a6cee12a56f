import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { beginReply, FAULTS, serveFaultily } from '../support/faulty-server.ts'
import { hear, jumpsIn } from '../support/hearing.ts'
import { holdBack } from '../support/hold-back.ts'
import { expectNoSeam, joinsIn, toneError, WORST_ERROR_DB } from '../support/joins.ts'
import { cardsIn } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { button, currentSlug, loadedShare, shownTitle, slider, turnedCard, useBrowser } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useBrowser()
const sites = inject('sites')

/** Opens an album with its cards in the order of their numbers, on a server that `prepare` may set to fail. */
async function openInOrder(name, prepare, options) {
  const server = await serveFaultily(sites[name])
  onTestFinished(server.stop)
  prepare?.(server)
  return { server, page: await open({ url: server.url + fragmentOf(range(12).map(card => ({ slug: slugOf(card) }))), ...options }) }
}

async function play(...how) {
  const opened = await openInOrder(...how)
  await button(opened.page, 'Play').click()
  return opened
}

const soundOf = card => new RegExp(`${slugOf(card)}\\..*(opus|mp3)$`)
const notice = (page, text) => page.getByRole('status').getByText(text)
const untilHeard = (page, title) => expect.poll(() => shownTitle(page), { timeout: 40_000, interval: 100 }).toBe(title)

/** All that was played must be the unbroken tone. Gives the cards heard. */
async function hearNoSeam(page, seconds = 1) {
  const result = joinsIn(await hear(page, seconds))
  expectNoSeam(result)
  return result.cards
}

describe('the music goes on with no seam', () => {
  test('through an outage that outlasts what was fetched, and then the order resumes', async () => {
    const { page, server } = await play('medium', server => server.fail(/card-([2-9]|1\d)/, FAULTS['no answer']))
    await untilHeard(page, 'Number 1')
    server.fail(/./, FAULTS['no answer'])
    await notice(page, 'will not load: the connection is failing').waitFor()
    expect(await page.locator('.now-playing').innerText()).toMatch(/stand-in/i)
    server.fix()
    await notice(page, 'will not load').waitFor({ state: 'detached' })
    await untilHeard(page, 'Number 3')
    const cards = await hearNoSeam(page)
    const firsts = [...new Set(cards)]
    expect(firsts).toEqual(range(firsts.length))
    expect(cards.length).toBeGreaterThan(firsts.length)
    expect(cards.slice(-2)).toEqual(firsts.slice(-2))
    expect(cards.filter((card, index) => card === cards[index - 1])).toEqual([])
  })

  test.for([['404', 'missing'], ['a truncated file', 'damaged'], ['a web page', 'damaged']])('past a card that gives %s, which is left out', async ([fault, cause]) => {
    const { page } = await play('short', server => server.fail(soundOf(3), FAULTS[fault]))
    await notice(page, new RegExp(`“Number 3” is left out: .*${cause}`)).waitFor()
    expect((await hearNoSeam(page, 2.5)).slice(0, 5)).toEqual([0, 1, 2, 4, 5])
  })

  test.for([['500', 'the server has a fault'], ['a stalled reply', 'is slow to load'], ['a broken connection', 'the connection is failing']])(
    'while a card gives %s, and that card plays when it comes',
    async ([fault, cause]) => {
      const { page, server } = await play('short', server => server.fail(soundOf(2), FAULTS[fault]))
      await notice(page, new RegExp(`“Number 2”.*${cause}`)).waitFor()
      server.fix()
      await page.getByText('Card 4 of 8', { exact: true }).waitFor()
      expect((await hearNoSeam(page)).join('')).toMatch(/^01[^2]+23/)
    },
  )

  test('when a new release takes every old file away, and goes on with the new cards', async () => {
    const { page, server } = await openInOrder('medium')
    await loadedShare(page)
    server.publish(sites.revised)
    await button(page, 'Play').click()
    await untilHeard(page, 'Number 6')
    const cards = await hearNoSeam(page)
    expect(cards.slice(cards.indexOf(3)).slice(0, 3)).toEqual([3, 4, 6])
    expect(cards).not.toContain(2)
  })

  test('when a new release has an album of another version, for which it offers a reload', async () => {
    const { page, server } = await play('long')
    const replies = { '/release.json': { version: 1, album: 'new.json' }, '/new.json': { version: 2, cards: [] } }
    server.fail(/^\/\w+\.json/, ({ url }, response) => response.end(JSON.stringify(replies[url])))
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))
    await page.getByText(/in format 2\. This page reads format 1/).waitFor()
    await button(page, 'Next').click()
    await untilHeard(page, 'Number 1')
    expect(cardsIn((await hear(page, 0.6)).beats)).toEqual([0, 1])
    await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()])
  })

  test('when a new release changes only its tempo, which the page takes up when it is next seen', async () => {
    const { page, server } = await play('long')
    const album = readFileSync(join(sites.long, JSON.parse(readFileSync(join(sites.long, 'release.json'))).album), 'utf8')
    const replies = { '/release.json': { version: 1, album: 'new.json' }, '/new.json': { ...JSON.parse(album), skipOn: 'bar', bpm: 60 } }
    server.fail(/^\/\w+\.json/, ({ url }, response) => response.end(JSON.stringify(replies[url])))
    const taken = page.waitForResponse('**/new.json')
    for (const value of ['hidden', 'visible']) {
      await page.evaluate(value => Object.defineProperty(document, 'visibilityState', { value, configurable: true }).dispatchEvent(new Event('visibilitychange')), value)
    }
    await taken
    await listen(page, 0.5)
    await button(page, 'Next').click()
    await untilHeard(page, 'Number 1')
    const { beats } = await hear(page, 0.6)
    expect(beats.findIndex(({ card }) => card === 1) % 8).toBe(0)
  })

  test('under a face that is missing, which shows the title', async () => {
    const { page } = await play('long', server => server.fail(/\.webp/, FAULTS['404']))
    await turnedCard(page).waitFor()
    await expect.poll(() => turnedCard(page).locator('img').count()).toBe(0)
    expect(await turnedCard(page).getByText('Number 0').isVisible()).toBe(true)
    expect(await hearNoSeam(page)).toEqual([0])
  })
})

describe('a card that is picked', () => {
  test('from those in view in the queue needs nothing more from the host', async () => {
    const { page, server } = await play('long')
    await button(page, 'Queue').click()
    const asked = card => server.requests.filter(({ url }) => soundOf(card).test(url)).map(({ range }) => /(\d+)-(\d+)/.exec(range).slice(1).map(Number))
    await expect.poll(() => asked(5)).toEqual([[expect.any(Number), expect.toSatisfy(last => last < 130_000)]])
    server.fail(soundOf(4), () => {})
    await page.getByRole('button', { name: 'Number 4' }).click()
    await untilHeard(page, 'Number 4')
    expect(await hearNoSeam(page)).toEqual([0, 4])
    expect(asked(4).map(([first]) => first)).toEqual([expect.any(Number), asked(4)[0][1] + 1])
  })

  test('and whose rest is late gives way to a stand-in, and comes back', async () => {
    let release
    const { page } = await play('long', server => release = holdBack(server, soundOf(4)))
    await loadedShare(page)
    await slider(page, 'Place in the deck').fill('5')
    await notice(page, '“Number 4” is slow to load').waitFor()
    await listen(page, 0.6)
    release()
    await turnedCard(page).waitFor()
    expect((await hearNoSeam(page, 1.5)).slice(0, 2)).toEqual([0, 4])
    expect(await currentSlug(page)).toBe(slugOf(4))
  })
})

test('a host that ignores Range plays, seeks and skips with no seam', async () => {
  const { page } = await play('long', server => server.fail(/card-.*opus/, (_, response, file) => response.end(beginReply({ headers: {} }, response, file))))
  await listen(page, 1.2)
  for (const name of ['Forward 10 seconds', 'Next', 'Forward 10 seconds', 'Back 10 seconds']) {
    await button(page, name).click()
    await listen(page, 1.2)
  }
  const heard = await hear(page, 0.3)
  expect(jumpsIn(heard.beats, range(6))).toEqual([10, expect.any(Number), 10, -10])
  expect([cardsIn(heard.beats), toneError(heard) < WORST_ERROR_DB]).toEqual([[0, 1], true])
})

test('a connection that drops goes on from the byte where it stopped', async () => {
  const { page, server } = await openInOrder('long', server => server.fail(soundOf(0), (request, response, file) => {
    server.fix()
    response.write(beginReply(request, response, file).subarray(0, 20_000))
    setTimeout(() => request.socket.destroy(), 500)
  }))
  await button(page, 'Play').click()
  await loadedShare(page)
  const [first, second] = server.requests.filter(({ url }) => soundOf(0).test(url))
  const startOf = ({ range }) => parseInt(range.slice('bytes='.length))
  expect([second.url, startOf(second)]).toEqual([first.url, startOf(first) + 20_000])
  expect(await hearNoSeam(page, 2)).toEqual([0])
})
