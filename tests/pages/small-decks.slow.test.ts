import { describe, expect, test } from 'vitest'
import { hear } from '../support/hearing.ts'
import { cardsIn, readBeats } from '../support/marks.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { button, shownTitle, useSite } from '../support/sites.ts'
import { MARKUP_TITLE } from '../support/test-albums.ts'

describe('a deck of one card, in a sub-folder', () => {
  const open = useSite('one')

  test('shows an editor\'s text letter for letter', async () => {
    const page = await open()
    expect(page.url()).toMatch(/\/our\/album\/$/)
    await button(page, 'Play').click()
    expect(await shownTitle(page)).toBe(MARKUP_TITLE)
    expect(await page.title()).toBe(MARKUP_TITLE)
    expect(await page.locator('[data-current]').getAttribute('data-card')).toBe('Café')
  })

  test('follows itself', async () => {
    const page = await open()
    await button(page, 'Play').click()
    await listen(page, 3.5)
    expect(cardsIn(readBeats(await takeRecording(page))).length).toBeGreaterThan(2)
    expect(await page.locator('[data-current]').count()).toBe(1)
  })
})

describe('a deck of two', () => {
  const open = useSite('two')

  test('has one card in play through its reshuffles, and no Download button', async () => {
    const page = await open()
    await button(page, 'Play').click()
    expect(cardsIn((await hear(page, 5)).beats).length).toBeGreaterThan(3)
    expect(await page.locator('[data-current]').count()).toBe(1)
    expect(await button(page, 'Download').count()).toBe(0)
  })
})
