// What the page lets go of, or leaves undone, while the music plays.
import { describe, expect, test } from 'vitest'
import { startPlaying } from '../support/hearing.ts'
import { listen } from '../support/recorder.ts'
import { button, dealtOrder, useSite } from '../support/sites.ts'

describe('while the music plays', () => {
  const open = useSite('long')

  test('the lock screen\'s loop stands still while the page is seen, and runs while it is hidden', async () => {
    function watchLoop() {
      const { play } = HTMLAudioElement.prototype
      HTMLAudioElement.prototype.play = function () {
        window.loop = this
        return play.call(this)
      }
    }
    const { page } = await startPlaying(open, { prepare: page => page.addInitScript(watchLoop) })
    const setVisibility = value => page.evaluate((value) => {
      Object.defineProperty(document, 'visibilityState', { value, configurable: true })
      document.dispatchEvent(new Event('visibilitychange'))
    }, value)
    async function loopInAWhile() {
      const before = await page.evaluate(() => window.loop.currentTime)
      await listen(page, 0.4)
      return page.evaluate(before => ({ isPaused: window.loop.paused, moves: window.loop.currentTime !== before }), before)
    }
    await expect.poll(loopInAWhile).toEqual({ isPaused: false, moves: false })
    await setVisibility('hidden')
    await expect.poll(loopInAWhile).toEqual({ isPaused: false, moves: true })
    await setVisibility('visible')
    await expect.poll(loopInAWhile).toEqual({ isPaused: false, moves: false })
  })

  test('the rays stay below the band\'s name, and rest under the spread', async () => {
    const { page } = await startPlaying(open)
    const rays = page.locator('canvas.shown')
    const table = await page.locator('.deck-table').boundingBox()
    expect((await rays.boundingBox()).y).toBeCloseTo(table.y, 0)
    await button(page, 'Spread').click()
    await expect.poll(() => rays.count()).toBe(0)
    await page.keyboard.press('Escape')
    await expect.poll(() => rays.count()).toBe(1)
  })

  test('the context that decodes has finished, so that Chromium frees the nodes of each slice', async () => {
    const { page } = await startPlaying(open)
    expect(await page.evaluate(() => window.Howler.ctx.state)).toBe('closed')
  })
})

describe('a card with a video', () => {
  const open = useSite('video')

  test('gives it up once it has been laid aside, and has it again when it comes back', async () => {
    const page = await open()
    await dealtOrder(page, 3)
    const rolesWithVideo = () => page.locator('[data-role]:has(video)')
      .evaluateAll(cards => cards.map(card => card.dataset.role).sort())
    await button(page, 'Play').click()
    await expect.poll(rolesWithVideo).toEqual(['current', 'pile'])
    await button(page, 'Next').click()
    await page.locator('.now-playing').getByText('Card 2 of 3').waitFor()
    await expect.poll(rolesWithVideo).toEqual(['current', 'pile'])
    await button(page, 'Previous').click()
    await page.locator('.now-playing').getByText('Card 1 of 3').waitFor()
    await page.waitForFunction(() => document.querySelector('[data-current] video')?.paused === false)
  })
})
