import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { plainImage, scratchFolder, toneWav, writeFiles } from '../support/album.ts'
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
  expect(await shuffledeck('import', writeFiles(folder, { 'All.zip': 'PK' }), album))
    .toMatchObject({ status: 1, stdout: expect.stringMatching(/All.zip.*Unpack/), stderr: expect.stringContaining('no master') })
  expect(existsSync(album)).toBe(false)
})

it('names every file that it does not use, junk aside, also in a dry run', async () => {
  const picture = await plainImage(5, 8)
  const spare = {
    'More.zip': 'PK', 'deep/er/Sea.cue': 'FILE', 'Booklet.pdf': '%PDF', 'Sea.als': 'x', 'README': 'x', 'odd.xyz': 'x', 'thanks.txt': 'x',
    'cover.png': picture, 'a.png': picture, 'b.png': picture, 'c.png': picture, 'd.png': picture, 'Tide v1.png': picture, 'Tide.fr.lrc': '[00:00]Un',
  }
  const used = { 'Tide.wav': toneWav(1), 'Fog.L.wav': toneWav(2), 'Fog.R.wav': toneWav(2), 'Tide v2.png': picture, 'Tide.srt': '00:00.0 --> 00:01.0\nOne' }
  const junk = { '.DS_Store': 'x', 'Tide.wav.asd': 'x', '__MACOSX/._Tide.wav': 'x' }
  const folder = writeFiles(scratchFolder(), { ...spare, ...used, ...junk, 'back.png': picture, 'Sea.logicx/Media/Kick.wav': toneWav(3) })
  symlinkSync('nowhere.wav', join(folder, 'Gone.wav'))
  symlinkSync('.', join(folder, 'loop'))
  const album = join(scratchFolder(), 'album')
  for (const flags of [['--dry-run'], []]) {
    const { stdout, stderr } = await shuffledeck('import', folder, album, ...flags)
    const named = [...(stdout + stderr).matchAll(/^(.+): (?:not used\.|warning:)/gm)].map(([, file]) => file)
    expect(named.sort()).toEqual([...Object.keys(spare), 'Gone.wav', 'loop', 'Sea.logicx'].sort())
    expect(stdout).toContain('back.png: it is the deck\'s back')
  }
})
