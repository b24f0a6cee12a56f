import { describe, expect, test } from 'vitest'
import { hear, isSilentAtEnd, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn, worstSlip } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { button, currentSlug, dealtOrder, loadedShare, shownTitle, turnedCard, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useSite('long')

describe('skipping', () => {
  test('plays on while the next card is not ready, then lands on a beat', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    const { promise: released, resolve: release } = Promise.withResolvers()
    await page.route(`**/${slugOf(order[1])}.*.opus`, route => released.then(() => route.continue()))
    await button(page, 'Play').click()
    await listen(page, 1)
    await button(page, 'Next').click()

    expect(cardsIn((await hear(page, 2)).beats)).toEqual([order[0]])
    expect(await shownTitle(page)).toBe(`Number ${order[0]}`)
    expect(await turnedCard(page).count()).toBe(0)
    release()
    await turnedCard(page).waitFor()
    const heard = await hear(page)
    expect(cardsIn(heard.beats)).toEqual(order.slice(0, 2))
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
  })

  test('Shuffle deals a new order without a break in the pulse', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Shuffle').click()
    const heard = await hear(page, 3)
    const newOrder = await dealtOrder(page, 6)
    expect(newOrder[0]).not.toBe(order[0])
    expect(cardsIn(heard.beats)).toEqual([order[0], newOrder[0]])
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
  })
})

describe('pausing', () => {
  test('Next while paused stays silent, and Play starts that card', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Pause').click()
    await button(page, 'Next').click()
    expect(await currentSlug(page)).toBe(slugOf(order[1]))
    expect(isSilentAtEnd(await hear(page, 1))).toBe(true)
    await button(page, 'Play').click()
    expect(cardsIn((await hear(page)).beats)).toEqual(order.slice(0, 2))
  })
})

describe('loading', () => {
  test('names a card that will not load, and plays it when it does', async () => {
    const page = await open({ prepare: page => page.route('**/card-*.{opus,mp3}', route => route.fulfill({ status: 500 })) })
    const order = await dealtOrder(page, 6)
    await button(page, 'Play').click()
    await page.getByText(`“Number ${order[0]}” will not load`).first().waitFor()
    await page.unrouteAll()
    await loadedShare(page, 0.1)
    expect(cardsIn((await hear(page)).beats)).toEqual([order[0]])
  })
})
