import { range } from 'lodash-es'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { FAULTS, serveFaultily } from '../support/faulty-server.ts'
import { hear, silencesIn } from '../support/hearing.ts'
import { holdBack } from '../support/hold-back.ts'
import { BEAT, cardsIn, worstSlip } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../support/signals.ts'
import { buildTestSite, button, currentSlug, loadedCards, shownTitle, slugOf, turnedCard, useBrowser } from '../support/sites.ts'

const open = useBrowser()
const sites = {}
beforeAll(async () => {
  for (const name of ['short', 'revised', 'medium', 'long']) sites[name] = await buildTestSite(name)
})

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

const soundOf = card => new RegExp(`${slugOf(card)}\\.\\w+\\.(opus|mp3)`)
const notice = (page, text) => page.getByRole('status').getByText(text)
const untilHeard = (page, title) => expect.poll(() => shownTitle(page), { timeout: 40_000, interval: 100 }).toBe(title)

/** All that was played must be the unbroken tone. Gives the cards heard. */
async function hearNoSeam(page, seconds = 1) {
  const { beats, left } = await hear(page, seconds)
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  const error = peakOf(beats[0].frame, left.length - BEAT, frame => left[frame] - toneAt((frame - beats[0].frame) / RATE))
  expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(-26)
  return cardsIn(beats)
}

describe('the music goes on with no seam', () => {
  test('through an outage of 30 s, and then the order resumes', async () => {
    const { page, server } = await play('medium')
    await loadedCards(page, 5)
    server.fail(/./, FAULTS['no answer'])
    await listen(page, 30)
    await notice(page, 'will not load: the connection is failing').waitFor()
    expect(await page.locator('.now-playing').innerText()).toMatch(/stand-in/i)
    server.mend()
    await notice(page, 'will not load').waitFor({ state: 'detached' })
    const cards = await hearNoSeam(page, 9)
    const firsts = [...new Set(cards)]
    expect(firsts).toEqual(range(firsts.length))
    expect(cards.length).toBeGreaterThan(firsts.length + 1)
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
      server.mend()
      await page.getByText('Card 4 of 8', { exact: true }).waitFor()
      expect((await hearNoSeam(page)).join('')).toMatch(/^01[^2]+23/)
    },
  )

  test('when a new release takes every old file away, and goes on with the new cards', async () => {
    const { page, server } = await openInOrder('medium')
    await loadedCards(page, 2)
    server.publish(sites.revised)
    await button(page, 'Play').click()
    await untilHeard(page, 'Number 6')
    const cards = await hearNoSeam(page)
    expect(cards.slice(cards.indexOf(3)).slice(0, 3)).toEqual([3, 4, 6])
    expect(cards).not.toContain(2)
  })

  test('under a face that is missing, which shows the title', async () => {
    const { page } = await play('long', server => server.fail(/\.webp/, FAULTS['404']))
    await turnedCard(page).waitFor()
    await expect.poll(() => turnedCard(page).locator('img').count()).toBe(0)
    expect(await turnedCard(page).getByText('Number 0').isVisible()).toBe(true)
    expect(await hearNoSeam(page)).toEqual([0])
  })
})

describe('a fast start', () => {
  test.for([false, true])('plays the first bytes, and gives the same samples as the whole file (host ignores Range: %s)', async (ignoresRange) => {
    const whole = await openInOrder('long')
    await loadedCards(whole.page, 1)
    await button(whole.page, 'Play').click()
    const wanted = await hear(whole.page, 5.5)
    await whole.page.close()

    let release
    const { page, server } = await play('long', server => release = holdBack(server, soundOf(0), { ignoresRange }))
    await page.waitForFunction(() => window.recording.at(-1)?.[0].some(Boolean))
    const asked = server.requests.filter(({ url }) => /card-/.test(url))
    expect(asked[0]).toMatchObject({ url: expect.stringMatching(soundOf(0)), range: 'bytes=0-65535' })
    expect(asked.filter(({ url }) => /card-[1-9]/.test(url))).toEqual([])
    release()
    const heard = await hear(page, 5)
    expect(peakOf(0, 4.5 * RATE, frame => heard.left[heard.beats[0].frame + frame] - wanted.left[wanted.beats[0].frame + frame])).toBeLessThan(1e-4)
  })

  test('of a card that is in view in the queue needs nothing more from the host', async () => {
    const { page, server } = await play('long')
    await button(page, 'Queue').click()
    const asked = card => server.requests.filter(({ url }) => soundOf(card).test(url)).map(({ range }) => range)
    await expect.poll(() => asked(5)).toEqual(['bytes=0-65535'])
    server.fail(soundOf(4), () => {})
    await page.getByRole('button', { name: 'Number 4' }).click()
    await untilHeard(page, 'Number 4')
    expect((await hearNoSeam(page)).slice(0, 2)).toEqual([0, 4])
    expect(asked(4).slice(0, 2)).toEqual(['bytes=0-65535', expect.stringMatching(/^bytes=65536-/)])
  })

  test('whose rest is late gives way to a stand-in, and comes back', async () => {
    let release
    const { page } = await play('long', server => release = holdBack(server, soundOf(4)))
    await loadedCards(page, 2)
    await button(page, 'Queue').click()
    await page.getByRole('button', { name: 'Number 4' }).click()
    await notice(page, '“Number 4” is slow to load').waitFor()
    await listen(page, 0.6)
    release()
    await turnedCard(page).waitFor()
    expect((await hearNoSeam(page, 1.5)).slice(0, 2)).toEqual([0, 4])
    expect(await currentSlug(page)).toBe(slugOf(4))
  })

  test('with no other card to stand in, fades out and waits, and loses nothing', async () => {
    let release
    const { page } = await play('long', server => release = holdBack(server, soundOf(0)))
    await listen(page, 5.5)
    release()
    const heard = await hear(page, 2.5)
    expect(silencesIn(heard)).toHaveLength(1)
    expect(heard.beats.map(({ beat }) => beat)).toEqual(range(heard.beats.length))
  })

  test('honours a Play that is pressed before the page\'s code has come', async () => {
    const { promise: released, resolve: release } = Promise.withResolvers()
    const { page } = await openInOrder('long', undefined, { prepare: page => page.route('**/*.js', route => released.then(() => route.continue())), isEarly: true })
    await button(page, 'Play').click()
    release()
    await turnedCard(page).waitFor()
    expect((await hear(page)).beats.at(-1).card).toBe(0)
  })
})
