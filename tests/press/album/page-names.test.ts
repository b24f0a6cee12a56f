import { expect, test } from 'vitest'
import { pageName } from '../../../press/album/page-names.ts'

test('a plain slug is its own page name', () => {
  expect(['low-tide', 'Tide', '07'].map(pageName)).toEqual(['low-tide', 'tide', '07'])
})

test('slugs with the same ASCII form get different names', () => {
  const long = 'a'.repeat(60)
  const slugs = ['海', '空', 'card', 'señor', 'senor', 'low tide', 'low_tide', 'low-tide', '..', `${long}1`, `${long}2`, pageName('海')]
  const names = slugs.map(pageName)
  expect(new Set(names).size).toBe(slugs.length)
  for (const name of names) expect(name).toMatch(/^[a-z\d][a-z\d-]{0,59}$/)
})

test('a name is the same in either Unicode form, and is never a reserved one', () => {
  expect(pageName('Señor'.normalize('NFD'))).toBe(pageName('señor'))
  for (const slug of ['index', 'aux']) expect(pageName(slug)).toMatch(new RegExp(`^${slug}--`))
})
