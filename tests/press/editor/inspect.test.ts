import { describe, expect, it, onTestFinished } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { Inspector } from '../../../press/check/inspect.ts'
import { worstPartnersOf } from '../../../press/check/partners.ts'
import { readState } from '../../../press/editor/album-state.ts'
import { viewOf } from '../../../press/editor/views/view.ts'
import { Pool } from '../../../press/system/pool.ts'
import { scratchAlbum, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, MOON, TIDE } from '../../support/open-editor.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'

const masterOf = (seconds, sampleAt) => encodeWav([render(seconds, sampleAt)], RATE)

function openInspector() {
  const pool = new Pool(new URL('../../../press/check/worker.ts', import.meta.url), { size: 1 })
  onTestFinished(() => pool[Symbol.asyncDispose]())
  const jobs = []
  const run = (name, ...args) => {
    jobs.push({ name, path: args[0].path })
    return pool.run(name, ...args)
  }
  return { inspector: new Inspector({ run }), jobs }
}

describe('the inspector', () => {
  it('decodes only what has changed', async () => {
    const root = scratchAlbum({ [MOON]: { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(2) })
    const { inspector, jobs } = openInspector()
    async function measuredAfter(files) {
      jobs.length = 0
      await inspector.inspect(writeFiles(root, files))
      return jobs.filter(({ name }) => name === 'measureMaster').map(({ path }) => path.slice(-8)).sort()
    }
    expect(await measuredAfter({})).toEqual(['moon.wav', 'tide.wav'])
    await measuredAfter({ [TIDE]: { title: 'Ebb' } })
    expect(jobs).toEqual([])
    expect(await measuredAfter({ [TIDE]: { title: 'Ebb', duration: 1.5 } })).toEqual(['tide.wav'])
    expect(await measuredAfter({ 'assets/audio/moon.wav': toneWav(3) })).toEqual(['moon.wav'])
  })

  it('gives a problem its join and its cure, and a card its partners', async () => {
    const root = scratchAlbum({
      [ALBUM]: { title: 'Sea', bpm: 120 },
      [MOON]: { title: 'Moon' },
      'assets/audio/moon.wav': masterOf(6, time => time < 4 ? toneAt(time) : 0),
    })
    const { inspector } = openInspector()
    const look = async () => viewOf({
      state: await readState(root), problems: [], inspection: await inspector.inspect(root),
    })
    const { problems, cards } = await look()
    const cured = problems.find(({ cure }) => cure)
    expect(cured).toMatchObject({ card: MOON, join: { from: 'moon' }, cure: [{ key: 'duration', value: '2 bars' }] })
    expect(cards[0].partners).toEqual({ before: 'tide', after: 'tide' })
    writeFiles(root, { [MOON]: { title: 'Moon', duration: '2 bars' } })
    expect((await look()).problems.filter(({ cure }) => cure)).toEqual([])
  })

  it('takes as worst partner the one that a problem names, or else the roughest', async () => {
    const root = scratchAlbum({
      [MOON]: { title: 'Moon' },
      'assets/audio/moon.wav': toneWav(2),
      'content/cards/hush.json': { title: 'Hush' },
      'assets/audio/hush.wav': masterOf(2, time => toneAt(time) / 30),
    })
    const { cards } = await openInspector().inspector.inspect(root)
    expect(cards.get(TIDE).partners).toEqual({ before: 'hush', after: 'hush' })
    const problems = [{ remedy: { join: { from: 'moon', into: 'tide' } } }]
    expect(worstPartnersOf({ slug: 'tide' }, [], problems)).toEqual({ before: 'moon', after: undefined })
  })
})
