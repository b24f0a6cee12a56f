import { describe, expect, test } from 'vitest'
import { expectAccessible } from '../support/access.ts'
import { hear, jumpsIn, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { button, dealtOrder, DESKTOP, pressTool, SHORT_PHONE, SIDEWAYS, turnedCard, useSite } from '../support/sites.ts'

const open = useSite('long')

const link = (page, name) => page.getByRole('link', { name }).first()

describe('the gallery and the cards\' pages', () => {
  test('the music plays on across them, and their player drives it', async () => {
    const { page, order } = await startPlaying(open)
    await link(page, 'All cards').click()
    await link(page, `Number ${order[4]}`).click()
    await page.getByText(`Notes of ${order[4]}`).waitFor()
    expect(await page.title()).toBe(`Number ${order[4]} · Marks`)
    await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe('H1')
    expect(jumpsIn((await hear(page, 0.5)).beats, order)).toEqual([])

    await button(page, 'Listen to this card').click()
    await button(page, 'Pause this card').waitFor()
    await listen(page, 1)
    await button(page, 'Next').click()
    await link(page, 'The table').click()
    await turnedCard(page).waitFor()
    const heard = await hear(page)
    expect(cardsIn(heard.beats)).toEqual([order[0], order[4], order[1]])
    expect(silencesIn(heard)).toEqual([])
    expect(await page.evaluate(() => performance.getEntriesByType('resource').filter(({ name }) => /wasm|__nuxt_content/.test(name)))).toEqual([])
  })

  test('a card\'s page opens by its own address, and can be read without scripts', async () => {
    const page = await open({ path: 'cards/card-2/' })
    expect(await (await fetch(page.url())).text()).toMatch(/<h1[^>]*>\s*Number 2[^]*Notes of 2/)
    await button(page, 'Listen to this card').click()
    expect(cardsIn((await hear(page, 2.5)).beats)).toEqual([2])
  })
})

describe('access', () => {
  test.for([SHORT_PHONE, SIDEWAYS, DESKTOP])('axe finds nothing, and targets are 44 px, at $viewport.width × $viewport.height', async (device) => {
    const page = await open({ device })
    await dealtOrder(page, 6)
    await expectAccessible(page)
    const escape = () => page.keyboard.press('Escape')
    const steps = [
      () => button(page, 'Play').click().then(() => turnedCard(page).waitFor()),
      () => turnedCard(page).click(),
      () => button(page, 'Spread').click().then(() => button(page, 'Card 5 of 5').waitFor()),
      () => button(page, 'Face up').click().then(() => page.getByRole('button', { name: 'Number' }).last().waitFor()),
      () => page.locator('[data-spread-card]').last().click().then(() => button(page, 'Discard pile').waitFor()),
      () => button(page, 'Discard pile').click().then(() => page.locator('[data-spread-card]').waitFor()),
      () => escape().then(() => pressTool(page, 'Queue')),
      () => button(page, 'Deal by hand').click().then(() => button(page, 'Number 2').click()),
      () => escape().then(() => button(page, 'Close').click()).then(() => pressTool(page, 'Share')).then(() => page.getByText('Embed it').click()),
      () => escape().then(() => pressTool(page, 'Sleep timer')).then(() => button(page, '5 minutes').waitFor()),
      () => escape().then(() => page.keyboard.press('?')).then(() => page.getByText('Use the letter keys').waitFor()),
      () => escape().then(() => device === DESKTOP || button(page, 'More').click()),
      () => link(page, 'All cards').click().then(() => link(page, 'The table').waitFor()),
      () => link(page, 'Number 1').click().then(() => page.getByText('Notes of 1').waitFor()),
    ]
    for (const step of steps) {
      await step()
      await expectAccessible(page)
    }
  })

  test('Tab reaches every control with a visible ring, and the focus outlives the card', async () => {
    const page = await open()
    await dealtOrder(page, 6)
    const reached = []
    while (reached.at(-1) !== 'Licences' && reached.length < 30) {
      await page.keyboard.press('Tab')
      const { name, hasRing } = await page.locator(':focus').evaluate(control => ({
        name: control.ariaLabel ?? control.textContent.trim(),
        hasRing: getComputedStyle(control.matches('input') ? control.parentElement : control).outlineStyle === 'solid',
      }))
      expect(hasRing, name).toBe(true)
      reached.push(name)
    }
    expect(reached).toEqual([
      'Save offline', 'All cards', 'Turn the card and listen', 'Lyrics', 'Seek', 'Shuffle', 'Spread',
      'Stop', 'Previous', 'Back 10 seconds', 'Play', 'Forward 10 seconds', 'Next', 'Queue',
      'Place in the deck', 'Mute', 'Volume', 'Save data', 'Sleep timer', 'Share', 'Listen together', 'Fullscreen',
      'Keys', 'Licences',
    ])
    await button(page, 'Queue').press('Enter')
    await page.locator('li :focus').waitFor()
    await page.keyboard.press('Escape')
    await page.locator('[aria-label=Queue]:focus').waitFor()

    await button(page, 'Turn the card and listen').press('Enter')
    await page.keyboard.press('n')
    await page.getByText('Card 2 of 6').first().waitFor()
    await turnedCard(page).waitFor()
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Show the notes')
  })

  test('each new card is announced once, and only the side that is up is read', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    const table = () => page.getByRole('region', { name: 'The table' }).ariaSnapshot()
    await page.locator('[aria-live=polite]').evaluate((region) => {
      window.announced = []
      new MutationObserver(() => window.announced.push(region.textContent.trim())).observe(region, { childList: true, characterData: true, subtree: true })
    })
    expect(await table()).not.toMatch(/Picture|Number|Notes of/)
    for (const name of ['Play', 'Pause', 'Play', 'Forward 10 seconds', 'Next']) {
      await button(page, name).click()
      await listen(page, 0.9)
    }
    await turnedCard(page).waitFor()
    await expect.poll(() => page.evaluate(() => window.announced)).toEqual([`Number ${order[0]}, card 1 of 6`, `Number ${order[1]}, card 2 of 6`])
    expect((await table()).match(/Picture \d|Notes of \d/g)).toEqual([`Picture ${order[1]}`])
    await turnedCard(page).click()
    await expect.poll(async () => (await table()).match(/Picture \d|Notes of \d/g)).toEqual([`Notes of ${order[1]}`])
  })

  test('with reduced motion, cards fade and do not fly or spin', async () => {
    const page = await open({
      device: { ...DESKTOP, reducedMotion: 'reduce' },
      prepare: page => page.addInitScript(() => {
        window.seen = new Set()
        const { animate } = Element.prototype
        Element.prototype.animate = function (...values) {
          const animation = animate.apply(this, values)
          const changes = property => new Set(animation.effect.getKeyframes().map(frame => frame[property])).size > 1
          queueMicrotask(() => {
            if (!this.closest('[data-card]')) return
            if (['transform', 'translate', 'rotate', 'scale'].some(changes)) window.seen.add('motion')
            if (changes('opacity')) window.seen.add(`${this.dataset.role} fades`)
          })
          return animation
        }
      }),
    })
    await dealtOrder(page, 6)
    for (const name of ['Play', 'Next', 'Shuffle', 'Spread']) {
      await button(page, name).click()
      await listen(page, 1.2)
      expect(await page.locator('.riffle').count()).toBe(0)
    }
    const seen = await page.evaluate(() => [...window.seen])
    expect(seen).toEqual(expect.arrayContaining(['current fades', 'thrown fades']))
    expect(seen).not.toContain('motion')
  })
})
