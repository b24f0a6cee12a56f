import { expect, test } from 'vitest'
import { encodeWav } from '../../demo/wav.ts'
import { lyricLines } from '../../press/lyrics/formats.ts'
import { expectAxeClean } from '../support/access.ts'
import { enter, useEditor } from '../support/editor.ts'
import { hear } from '../support/hearing.ts'
import { markedCard } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button } from '../support/sites.ts'

const LRC = 'assets/lyrics/a.lrc'
const dev = useEditor({
  'content/album.json': { title: 'Marks', bpm: 120 },
  'content/cards/a.json': { title: 'Ebb', pickup: 2, duration: 8, notes: 'One\n\n[Chorus]\nTwo\nThree' },
  'assets/audio/a.wav': encodeWav(markedCard(0, 12), RATE),
})
const saved = () => dev.has(LRC) ? lyricLines(dev.text(LRC)) : []

test('tapping along times the notes by the sound, from the master\'s start, and a corrected word keeps its time', async () => {
  const page = await dev.open('/edit/cards/a/')
  await page.evaluate(() => {
    window.taps = []
    addEventListener('keydown', () => window.taps.push(window.recording.length * 128), true)
  })
  await button(page, 'Tap along').click()
  for (const _ of [1, 2]) {
    await listen(page, 1.5)
    await page.keyboard.press('Space')
  }
  await expectAxeClean(page)
  await button(page, 'Stop and save').click()
  await expect.poll(() => saved().map(({ text, at }) => [text, at > 0])).toEqual([['One', true], ['[Chorus]', false], ['Two', true], ['Three', false]])
  const { beats } = await hear(page, 0)
  const masterStart = beats[0].frame - beats[0].beat * RATE / 2
  const taps = await page.evaluate(() => window.taps)
  const [one, , two] = saved()
  for (const [index, { at }] of [one, two].entries()) expect(Math.abs(at - (taps[index] - masterStart) / RATE)).toBeLessThan(0.25)

  await button(page, 'Later: Two').click()
  await expect.poll(() => saved()[2].at).toBeCloseTo(two.at + 0.1, 5)
  await enter(page, 'Notes', 'Won\n\n[Chorus]\nTwo\nThree')
  await button(page, 'Use those instead').click()
  await expect.poll(() => saved()[0]).toEqual({ text: 'Won', at: one.at })
  await page.getByRole('button', { name: /^Undo/ }).click()
  await page.getByRole('button', { name: /\d One$/ }).waitFor()
})

test('tags and openers have their boxes', async () => {
  await enter(await dev.open('/edit/cards/a/'), 'Apart', 'refrain, slow')
  await expect.poll(() => dev.card('a').apart).toEqual(['refrain', 'slow'])
  const page = await dev.open('/edit/album/')
  await page.getByRole('group', { name: 'Openers' }).getByRole('button', { name: 'Add' }).click()
  await expect.poll(() => dev.album().openers).toEqual(['a'])
  await button(page, 'Take out Ebb').click()
  await expect.poll(() => dev.album().openers).toBeUndefined()
})
