import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { keepCode, restoreCode } from '../../../press/site/pages/code-cache.ts'
import { contentsOf, scratchFolder, writeFiles } from '../../support/album.ts'

let entries, code
beforeEach(() => {
  vi.stubEnv('XDG_CACHE_HOME', scratchFolder())
  entries = join(process.env.XDG_CACHE_HOME, 'shuffledeck/pages')
  code = writeFiles(scratchFolder(), { 'renderer.mjs': 'render()', 'site/.nojekyll': '', 'site/_nuxt/a.js': 'a()' })
})
afterEach(() => void vi.unstubAllEnvs())

async function restored(key) {
  const folder = scratchFolder()
  return await restoreCode(key, folder) ? contentsOf(folder) : readdirSync(folder)
}

test('gives back what two builds kept at once, under its key alone', async () => {
  await Promise.all([keepCode('one', code), keepCode('one', code)])
  expect([await restored('one'), await restored('two'), readdirSync(entries)]).toEqual([contentsOf(code), [], ['one']])
})

test('gives nothing of an entry that is cut short or damaged', async () => {
  await keepCode('one', code)
  const whole = readFileSync(join(entries, 'one'))
  for (const damaged of [whole.subarray(0, 0), whole.subarray(0, -1), whole.with(40, whole[40] ^ 1)]) {
    writeFileSync(join(entries, 'one'), damaged)
    expect(await restored('one')).toEqual([])
  }
})

test('keeps the 30 entries that were used last', async () => {
  for (const age of range(1, 31)) {
    writeFiles(entries, { [age]: '' })
    utimesSync(join(entries, String(age)), 100 - age, 100 - age)
  }
  await restored('30')
  await keepCode('new', code)
  expect(readdirSync(entries).sort()).toEqual([...range(1, 29), 30, 'new'].map(String).sort())
})

test('does without a cache that cannot be written', async () => {
  vi.stubEnv('XDG_CACHE_HOME', join(code, 'renderer.mjs'))
  await keepCode('one', code)
  expect(await restored('one')).toEqual([])
})
