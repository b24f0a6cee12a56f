import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { replaceSite } from '../../../press/site/files/site-folder.ts'
import { contentsOf, scratchFolder, writeFiles } from '../../support/album.ts'

const disk = vi.hoisted(() => ({ calls: 0, faultAt: () => undefined }))

vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  const failing = name => async (...values) => {
    const code = disk.faultAt(++disk.calls, name)
    if (code) throw Object.assign(new Error(code), { code })
    return real[name](...values)
  }
  return { ...real, ...Object.fromEntries(['cp', 'mkdir', 'readdir', 'readFile', 'rename', 'rm', 'rmdir', 'writeFile'].map(name => [name, failing(name)])) }
})

const THEIRS = { 'CNAME': 'band.example', '.git/HEAD': 'ref', 'media/press-kit.txt': 'kit' }
const build = (site, version, more) => replaceSite(site, {}, async draft => void writeFiles(draft, { 'index.html': version, [`media/${version}.opus`]: '', ...more }))
const textsOf = folder => Object.fromEntries(Object.entries(contentsOf(folder)).filter(([file]) => !file.startsWith('.shuffledeck')).map(([file, content]) => [file, atob(content)]))

async function usedSite() {
  const site = join(scratchFolder(), 'O\'Brien\'s/dist')
  await build(site, 'old', { 'cards/gone/index.html': '' })
  disk.calls = 0
  onTestFinished(() => void (disk.faultAt = () => undefined))
  return writeFiles(site, THEIRS)
}

test.for([['fails', (call, step) => call === step], ['is the last before a power cut', (call, step) => call >= step]])(
  'whichever step of the swap %s, nothing of the owner\'s is lost', async ([name, isFaulty]) => {
    await build(await usedSite(), 'new')
    const steps = disk.calls
    expect(steps).toBeGreaterThan(10)
    for (let step = 1; step <= steps; step++) {
      const site = await usedSite()
      disk.faultAt = call => isFaulty(call, step) && 'EIO'
      await build(site, 'new').catch(() => {})
      disk.faultAt = () => undefined
      if (name === 'fails') expect(textsOf(site), `step ${step}`).toMatchObject({ ...THEIRS, 'index.html': expect.any(String) })
      await build(site, 'next')
      expect(textsOf(site), `step ${step}`).toMatchObject({ ...THEIRS, 'index.html': 'next' })
      expect(readdirSync(join(site, '..'))).toEqual(['dist'])
    }
  },
)

test('a rename that is refused for a moment is tried again, and the last build\'s files go', async () => {
  const site = await usedSite()
  const refusals = ['EPERM', 'EBUSY', undefined, 'EACCES']
  disk.faultAt = (_, name) => name === 'rename' && refusals.shift()
  await build(site, 'new')
  expect(textsOf(site)).toEqual({ ...THEIRS, 'index.html': 'new', 'media/new.opus': '' })
  expect([refusals, existsSync(join(site, 'cards'))]).toEqual([[], false])
})

test('a file of the owner\'s whose name the site comes to need is kept beside it', async () => {
  const site = writeFiles(await usedSite(), { 'licenses.txt': 'theirs' })
  const warnings = await build(site, 'new', { 'licenses.txt': 'ours' })
  expect(textsOf(site)).toMatchObject({ 'licenses.txt': 'ours', 'licenses.txt.yours': 'theirs' })
  expect(warnings).toMatchObject([{ code: 'file-set-aside', message: expect.stringContaining('licenses.txt.yours') }])
})
