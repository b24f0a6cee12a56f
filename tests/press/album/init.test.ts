import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { initAlbum } from '../../../press/album/init/init-album.ts'
import { TARBALL } from '../../../press/album/init/tarball.ts'
import { scratchAlbum, scratchFolder } from '../../support/album.ts'

test('tells what it wrote and what it left', async () => {
  const { files, hosts, advice } = await initAlbum(scratchAlbum({ [TARBALL]: 'packed' }), { onPush: 'netlify' })
  expect(files.filter(({ isWritten }) => !isWritten).map(({ file }) => file)).toEqual(['content/album.json', TARBALL])
  expect([files.length, hosts, advice]).toEqual([6, ['netlify'], []])
})

test('tells that it is packing, and leaves nothing if it is cancelled then', async ({ onTestFinished }) => {
  const [album, temporary] = [join(scratchFolder(), 'sea'), scratchFolder()]
  vi.stubEnv('TMPDIR', temporary)
  onTestFinished(() => void vi.unstubAllEnvs())
  const controller = new AbortController()
  const steps = []
  const running = initAlbum(album, {}, { signal: controller.signal, onProgress: ({ step }) => steps.push(step) })
  expect(readdirSync(temporary)).toHaveLength(1)
  controller.abort(new Error('Stop'))
  await expect(running).rejects.toBe(controller.signal.reason)
  expect([steps, existsSync(album), readdirSync(temporary)]).toEqual([['building'], false, []])
})
