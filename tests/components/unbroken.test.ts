import { expect, test } from 'vitest'
import { splitAtUnbroken } from '../../components/page/unbroken.ts'

test.for([
  ['T-shirt, 25,00 € plus postage', ['T-shirt,', '25,00 €']],
  ['from £ 12.50 (EUR 15)', ['£ 12.50', 'EUR 15)']],
  ['1 200 kr or £10–£15', ['1 200 kr', '£10–£15']],
  ['Fri 12 March in the hall', []],
  ['https://shop.example/a-very-long-address/that-goes/on-and-on', []],
])('a table keeps prices and joined words whole in "%s"', ([text, whole]) => {
  const parts = splitAtUnbroken(text)
  expect([parts.join(''), parts.filter((_, index) => index % 2)]).toEqual([text, whole])
})
