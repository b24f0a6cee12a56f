import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { JSON_SCHEMAS } from '../../scripts/json-schemas.ts'

const keysIn = ({ properties = {}, items }) => [...Object.entries(properties).flatMap(entry => [entry, ...keysIn(entry[1])]), ...items ? keysIn(items) : []]

test.for(Object.entries(JSON_SCHEMAS))('%s is up to date', ([file, text]) => {
  expect(readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n'), 'Run: npm run generate').toBe(text)
})

test.for(Object.entries(JSON_SCHEMAS))('%s describes every key, and requires only a title', ([, text]) => {
  const schema = JSON.parse(text)
  expect(schema.required).toEqual(['title'])
  expect(keysIn(schema).length).toBeGreaterThan(9)
  expect(keysIn(schema).filter(([, { description, type }]) => !description || !type)).toEqual([])
})
