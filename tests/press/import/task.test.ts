import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { omit } from 'lodash-es'
import { expect, it } from 'vitest'
import { readAlbum } from '../../../press/album/read/source.ts'
import { importFolder } from '../../../press/import/index.ts'
import { Report } from '../../../press/system/problems.ts'
import { contentsOf, plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'

const FILES = { 'Fog.wav': toneWav(1), 'Tide.wav': toneWav(2), 'Fog.txt': 'One', 'Tide.txt': 'Two', 'Tide.png': await plainImage(5, 8) }
const REASON = new Error('Enough')

it('makes no album if it is cancelled while it reads', async () => {
  const album = join(scratchFolder(), 'album')
  const stop = new AbortController()
  const task = { signal: stop.signal, onProgress: ({ count }) => count.done && stop.abort(REASON) }
  await expect(importFolder(album, { folder: writeFiles(scratchFolder(), FILES) }, task)).rejects.toBe(REASON)
  expect(existsSync(album)).toBe(false)
})

it('leaves a whole album if it is cancelled while it writes, and the next import counts its files and does the rest', async () => {
  const folder = writeFiles(scratchFolder(), FILES)
  const album = scratchFolder()
  async function filesAfterCancelAt(name) {
    const stop = new AbortController()
    const onCommit = steps => steps.some(({ path }) => path.endsWith(name)) && stop.abort(REASON)
    await expect(importFolder(album, { folder, bpm: 120, onCommit }, { signal: stop.signal })).rejects.toBe(REASON)
    const report = new Report()
    await readAlbum(album, report)
    expect(report.problems).toEqual([])
    return Object.keys(omit(contentsOf(album), [['content/album.json'], ['content/imported.json']])).sort()
  }
  expect(await filesAfterCancelAt('fog.wav')).toEqual(['assets/audio/fog.wav', 'content/cards/fog.json'])
  // This is the first card's notes, and so among the steps that run side by side.
  expect(await filesAfterCancelAt('fog.json')).toEqual(['assets/audio/fog.wav', 'assets/audio/tide.wav', 'content/cards/fog.json', 'content/cards/tide.json'])

  const progress = []
  const result = await importFolder(album, { folder }, { onProgress: ({ step, count }) => progress.push(`${step} ${count.done}/${count.total}`) })
  expect([result.cards, result.problems, [...new Set(progress)]]).toEqual([[], [], ['reading 0/2', 'reading 1/2', 'reading 2/2']])
  const { cards } = await readAlbum(album, new Report())
  expect(cards.map(({ values, front }) => [values.notes, front?.file])).toEqual([['One', undefined], ['Two', 'assets/fronts/tide.png']])
})
