import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { sentenceFor } from '../../../press/editor/wording.ts'
import { scratchAlbum, toneWav } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const tempo = { bpm: 120, beatsPerBar: 4 }
const worded = (code, values) => sentenceFor({ code, values, message: 'The command\'s words.' })

it('names the boxes, and no key, for what was written by hand', async () => {
  const { view } = openEditor(scratchAlbum({
    [ALBUM]: { title: 'Sea', uiLang: 'xx', openers: ['tida'], theme: { table: '#222', text: '#333' } },
    [TIDE]: { title: 'Tide', formerSlugs: ['moon'], alt: 'A\u0007wave' },
    [MOON]: { title: 'Moon', formerSlugs: ['luna'] },
    'content/cards/fog.json': { title: 'Fog', mood: 'grey' },
    'content/cards/salt.json': { title: 'Salt', duration: '2 bars' },
    'assets/audio/moon.wav': toneWav(1),
    'assets/fronts/luna.png': 'face',
  }))
  const messages = (await view()).problems.map(({ message }) => message)
  expect(messages).toEqual(expect.arrayContaining([
    /^The colour Text is hard to read on Table/, /^There is no translation for "xx"/, /Take it out of Former slugs/,
    /^The card has no master. Choose one under Files.$/, /^Duration must be in seconds until the album has a tempo to/,
    /^Description holds a control character/, /luna.png is not used/, /^"mood" in content\/cards\/fog.json is not/,
  ].map(pattern => expect.stringMatching(pattern))))
  expect(messages.filter(message => /"(?:theme|uiLang|formerSlugs|audio|front|alt|bpm)"/.test(message))).toEqual([])
})

it('goes by code and values, and otherwise gives the command\'s words', () => {
  const keys = [{ key: 'pickup', value: '1 beat' }, { key: 'duration', value: 3.5 }]
  expect(worded('mistimed', { symptom: 'It rests.', basis: 'trim', timing: { duration: 3.5 }, keys, tempo }))
    .toBe('It rests. Unless that rest is meant, set Pickup to 1 beat and Duration to 3.5 s.')
  expect(worded('off-grid', { symptom: 'It is off.', better: 4, tempo }))
    .toBe('It is off. Set its musical length, such as 2 bars.')
  expect(worded('left-out', { cause: { code: 'no-picture', values: {} } }))
    .toBe('Left out. The video holds no picture. If it is only sound, choose it as the master.')
  expect([worded('off-grid', { symptom: 'It is off.', tempo }), worded('clipping', {})])
    .toEqual(['The command\'s words.', 'The command\'s words.'])
})

it('does not take an album whose file is a dead link for a new one', async () => {
  const { root, view } = openEditor(scratchAlbum())
  rmSync(join(root, ALBUM))
  symlinkSync(join(root, 'gone.json'), join(root, ALBUM))
  expect((await view()).album).toMatchObject({ values: undefined, blockedBy: expect.stringMatching(/leads nowhere/) })
})
