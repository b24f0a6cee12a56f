import { expect, test } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { lyricLines } from '../../../press/media/lyrics/formats.ts'
import { expectAxeClean } from '../../support/access.ts'
import { box, enter, pressAway, useEditor } from '../../support/editor.ts'
import { hear } from '../../support/hearing.ts'
import { markedCard } from '../../support/marks.ts'
import { listen } from '../../support/recorder.ts'
import { RATE } from '../../support/signals.ts'
import { button } from '../../support/sites.ts'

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

const shown = page => page.locator('ol .line').evaluateAll(lines => lines.map(line => line.innerText.replace('\n', ' ')))

test('other words keep the times that match, nudges keep the headers, and the lyrics can be removed', async () => {
  dev.write({ [LRC]: '[ar:The band]\n[00:01.00]One\n[00:02.00]Two\n[00:03.00]Three\n' })
  const page = await dev.open('/edit/cards/a/')
  await button(page, '00:03.00 Three').waitFor()
  await enter(page, 'Notes', '[Verse: both]\nOne\nAnd  a half\nTwo\nThree!')
  await page.getByText('Changes are saved as you go').waitFor()
  await pressAway(button(page, 'Use those instead'))
  await button(page, 'Later: Two').click({ clickCount: 3 })
  await expect.poll(() => saved().map(({ text, at }) => [text, at]))
    .toEqual([['[Verse: both]', undefined], ['One', 1], ['And a half', undefined], ['Two', 2.3], ['Three!', 3]])
  await expect.poll(() => shown(page))
    .toEqual(['[Verse: both]', '00:01.00 One', '– And a half', '00:02.30 Two', '00:03.00 Three!'])
  expect(await button(page, 'Use those instead').count()).toBe(0)
  expect(dev.text(LRC)).toContain('[ar:The band]')

  await pressAway(button(page, 'Remove the timed lyrics'))
  expect(dev.has(LRC)).toBe(false)
  await button(page, '– Two').waitFor()
  await button(page, 'Put it back').click()
  await button(page, '00:02.30 Two').waitFor()
})

test('Space taps wherever the focus is but in a text box, and taps outlast a reload', async () => {
  dev.write({ [LRC]: 'One\nTwo\nThree\nFour\n' })
  const page = await dev.open('/edit/cards/a/')
  const before = dev.card('a')
  await button(page, '– Four').waitFor()
  await button(page, 'Tap along').click()
  await listen(page, 0.5)
  const places = [page.locator('h1'), button(page, 'Remove this card'), page.getByRole('checkbox', { name: 'Draft' })]
  for (const place of places) await place.press('Space')
  await box(page, 'Group').press('Space')
  expect(await box(page, 'Group').inputValue()).toBe(' ')
  expect(await button(page, 'Stop the loop').count()).toBe(0)
  await page.reload()
  await expect.poll(() => saved().map(({ at }) => at !== undefined)).toEqual([true, true, true, false])
  expect(dev.card('a')).toEqual(before)
})

test('taps never overwrite lyrics that were changed meanwhile, unasked', async () => {
  const page = await dev.open('/edit/cards/a/')
  await button(page, 'Tap along').click()
  await listen(page, 0.5)
  await page.keyboard.press('Space')
  dev.write({ [LRC]: '[00:05.00]Theirs\n' })
  await page.getByText('Meanwhile the timed lyrics were changed.').waitFor()
  await button(page, 'Stop and save').click()
  await expectAxeClean(page)
  expect(saved()).toMatchObject([{ text: 'Theirs' }])
  await pressAway(button(page, 'Save mine'))
  await expect.poll(() => saved()[0].text).toBe('One')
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
