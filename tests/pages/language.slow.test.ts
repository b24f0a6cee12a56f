import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { CATALOGUES } from '../../text/catalogue/index.ts'
import { expectAccessible } from '../support/access.ts'
import { button, SHORT_PHONE, useSite } from '../support/sites.ts'

const open = useSite('arabic')
const { ar } = CATALOGUES

test('a right-to-left language mirrors the table, and not the time axis', async () => {
  const page = await open({ device: SHORT_PHONE })
  const leftOf = async locator => (await locator.boundingBox()).x
  expect(await page.evaluate(() => [document.dir, document.documentElement.lang])).toEqual(['rtl', 'ar'])
  expect(await leftOf(button(page, 'جرّب حظك'))).toBeGreaterThan(await leftOf(button(page, ar.spread)))
  expect(await leftOf(page.locator('[data-pile]'))).toBeGreaterThan(await leftOf(page.locator('.discard.place')))
  expect(await leftOf(button(page, ar.previous))).toBeLessThan(await leftOf(button(page, ar.next)))
  expect(await leftOf(page.locator('time').first())).toBeLessThan(await leftOf(page.locator('time').nth(1)))
  await button(page, ar.more).click()
  expect(await page.locator('body').ariaSnapshot().then(tree => tree.replace(/\/url:.*|^\s*- '?\w+|\[.*?\]/gm, ''))).not.toMatch(/[a-z]{3}/i)
  await expectAccessible(page)
})

test('the gallery has its groups in order, and each title takes its own direction', async () => {
  const page = await open({ path: 'cards/' })
  expect(await page.getByRole('heading', { level: 2 }).allInnerTexts()).toEqual(['ب', ar.otherCards])
  const titles = await page.locator('li :is(bdi, .title)').evaluateAll(titles => titles.map(title => `${title.textContent.trim()} ${getComputedStyle(title).direction}`))
  expect([...new Set(titles)]).toEqual(['שלום, ים (2)! rtl', 'Sea (2)! ltr', 'Number 2 ltr'])
})

test.for([['arabic', 'ar'], ['two', 'en']])('the site "%s" ships only its own language', ([site, own]) => {
  const folder = join(inject('sites')[site], '_nuxt')
  const code = readdirSync(folder).filter(name => name.endsWith('.js')).map(name => readFileSync(join(folder, name), 'utf8')).join()
  expect(Object.keys(CATALOGUES).filter(language => code.includes(CATALOGUES[language].sleepHelp))).toEqual([own])
})
