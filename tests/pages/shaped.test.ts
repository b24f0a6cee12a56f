import { range } from 'lodash-es'
import { expect, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { hear } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { button, dealtOrder, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useSite('shaped')

test('a first visit is heard to start with an opener, and its refrains stay apart through three deals', async () => {
  const page = await open()
  await button(page, 'Play').click()
  const heard = cardsIn((await hear(page, 19)).beats)
  const refrains = range(heard.length).filter(place => heard[place] < 3)
  expect([5, 6]).toContain(heard[0])
  expect(refrains.length).toBeGreaterThanOrEqual(9)
  expect(Math.min(...refrains.slice(1).map((place, index) => place - refrains[index]))).toBeGreaterThanOrEqual(3)
  expect(await page.locator('body').innerText()).not.toContain('refrain')
})

test('a link is dealt as it is', async () => {
  const page = await open({ path: fragmentOf(range(12).map(card => ({ slug: slugOf(card) }))) })
  expect(await dealtOrder(page, 12)).toEqual(range(12))
})
