import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder, toneWav, writeFiles } from '../support/album.ts'
import { shuffledeck } from '../support/command.ts'

it('names what it leaves out, and ends with the next command', async () => {
  const album = join(scratchFolder(), 'my album')
  const folder = writeFiles(join(scratchFolder(), 'masters'), { 'tide.wav': toneWav(2), 'bad.wav': '' })
  const { status, stdout, stderr } = await shuffledeck('import', folder, album, '--bpm', '90', '--beats-per-bar', '3')
  expect(status).toBe(0)
  expect(stderr).toMatch(/^bad.wav: warning: Left out/)
  expect(stdout).toContain(`Next: shuffledeck check '${album}'`)
  expect(JSON.parse(readFileSync(join(album, 'content/album.json'), 'utf8'))).toMatchObject({ title: 'My Album', bpm: 90, beatsPerBar: 3 })
})

it('makes no album from a wrong call or an empty folder', async () => {
  const folder = scratchFolder()
  const album = join(folder, 'album')
  expect(await shuffledeck('import', join(folder, 'nowhere'), album)).toMatchObject({ status: 2 })
  expect(await shuffledeck('import', folder, album, '--bpm', 'fast')).toMatchObject({ status: 2, stderr: expect.stringContaining('20 to 400') })
  expect(await shuffledeck('import', folder, album)).toMatchObject({ status: 1, stderr: expect.stringContaining('no master') })
  expect(existsSync(album)).toBe(false)
})
