// tests/core/audio/ tries the engine's joins in every way. These show that a built site keeps them in real time.
import { describe, expect, test } from 'vitest'
import { expectFairRounds, expectNoSeam, freeze, hideOpus, measureJoins } from '../support/joins.ts'
import { listen } from '../support/recorder.ts'
import { button, dealtOrder, useSite } from '../support/sites.ts'

describe('a steady tone cut into eight cards', () => {
  const open = useSite('short')

  test.for(['opus', 'mp3'])('comes back whole as %s, through a reshuffle and a frozen page', async (format) => {
    const page = await open({ prepare: page => format === 'mp3' && page.addInitScript(hideOpus) })
    const order = await dealtOrder(page, 8)
    await button(page, 'Play').click()
    await listen(page, 4)
    // Begun first, since the blocks of a freeze arrive after it, and would count as the time that follows.
    const listening = listen(page, 17)
    await freeze(page, format === 'opus' ? 8000 : 1500)
    await listening

    const result = await measureJoins(page, format)
    expect(result.cards.length).toBeGreaterThan(11)
    expect(result.cards.slice(0, 8)).toEqual(order)
    expectFairRounds(result.cards, 8)
    expectNoSeam(result)
    expect(await page.locator('[data-current]').count()).toBe(1)
    const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => /\.(opus|mp3)$/.exec(name)?.[1]))
    expect(new Set(fetched.filter(Boolean))).toEqual(new Set([format]))
  })
})
