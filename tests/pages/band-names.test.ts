// The band's own words are never cut short, or broken inside.
import { expect, test } from 'vitest'
import { expectAxeClean } from '../support/access.ts'
import { button, SHORT_PHONE, SMALL_PHONE, useSite } from '../support/sites.ts'

const open = useSite('band')
const NAMES = [
  ['Salt and Harbour Lights', 'The Marram Grass Band', 'Pre-order the record'],
  ['Lieder von der Küste und vom Meer', 'Die Fürchterlichen Donaudampfschiffer', 'Schallplatte jetzt vorbestellen'],
  ['ملح وأضواء الميناء', 'فرقة عشب الكثبان الرملية الموسيقية', 'اطلب الأسطوانة مسبقًا الآن'],
]

test.for([SHORT_PHONE, SMALL_PHONE])('the names and the link are whole at $viewport.width px', async (device) => {
  const page = await open({ device })
  for (const names of NAMES) {
    const cut = await page.locator('.names > *, .shops span').evaluateAll((parts, names) => {
      parts.forEach((part, index) => part.textContent = names[index])
      // A tall letter may reach a little past its line.
      return parts.filter(part => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 5)
        .map(part => part.textContent)
    }, names)
    expect(cut).toEqual([])
  }
})

test('More starts with the band\'s links and pages', async () => {
  const page = await open({ device: SHORT_PHONE })
  await button(page, 'More').click()
  const entries = await page.getByRole('dialog').locator('a, .worded').allInnerTexts()
  expect(entries.slice(0, 3)).toEqual([expect.stringMatching(/^Order the limited/), 'Shop', 'Share'])
})

test('a page\'s table breaks no word and no price, and does not widen the page', async () => {
  const page = await open({ path: 'pages/shop/', device: SMALL_PHONE, isEarly: true })
  await page.locator('.mini-player').waitFor()
  const lineCounts = await page.locator('table').evaluate((table, words) => words.map((word) => {
    const texts = document.createTreeWalker(table, NodeFilter.SHOW_TEXT)
    while (texts.nextNode() && !texts.currentNode.data.includes(word));
    const start = texts.currentNode.data.indexOf(word)
    const range = new Range()
    range.setStart(texts.currentNode, start)
    range.setEnd(texts.currentNode, start + word.length)
    return range.getClientRects().length
  }), ['T-shirt', 'Screenprinted', 'Aberystwyth', '25,00 €'])
  expect(lineCounts).toEqual([1, 1, 1, 1])
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  await expectAxeClean(page)
})
