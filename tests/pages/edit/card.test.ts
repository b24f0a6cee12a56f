import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { expectAxeClean } from '../../support/access.ts'
import { plainImage } from '../../support/album.ts'
import {
  box, drag, dropFiles, enter, hold, isFocused, link, middleOf, pressAway, useEditor,
} from '../../support/editor.ts'
import { hear, isSilentAtEnd, silencesIn } from '../../support/hearing.ts'
import { BEAT, markedCard, readBeats, worstSlip } from '../../support/marks.ts'
import { pickupError } from '../../support/pickups.ts'
import { listen, takeRecording } from '../../support/recorder.ts'
import { locate, RATE, render } from '../../support/signals.ts'
import { button, slider } from '../../support/sites.ts'
import { pickupAt } from '../../support/test-albums.ts'

const ALBUM = { title: 'Marks', bpm: 120 }
/** A pickup that is one frame off is wrong by −21 dB. */
const CODING_NOISE_DB = -27
const withPickup = (channel, side) => Float32Array.from([...render(1, side ? () => 0 : pickupAt(1)), ...channel])
/** So that they can be read over the marks of a tail */
const withLoudMarks = (channel, side) => side ? channel.map(sample => 2 * sample) : channel
const dev = useEditor({
  'content/album.json': ALBUM,
  'content/cards/a.json': { title: 'Ebb' },
  'content/cards/b.json': { title: 'Flow' },
  'content/cards/c.json': { title: 'Lead', pickup: '2 beats' },
  'assets/audio/a.wav': encodeWav(markedCard(0, 8), RATE),
  'assets/audio/b.wav': encodeWav(markedCard(1, 8).map(withLoudMarks), RATE),
  'assets/audio/c.wav': encodeWav(markedCard(2, 8).map(withPickup), RATE),
})

const end = page => slider(page, 'Last bar line')
const downbeat = page => slider(page, 'First downbeat')
const pressedCard = async slug => (await dev.pressed()).cards?.find(card => card.slug === slug)

/** Each test starts from the same first card, with these keys. */
async function openCard(slug, keys = {}, album = ALBUM) {
  dev.write({ 'content/album.json': album, 'content/cards/a.json': { title: 'Ebb', duration: 8, ...keys } })
  await expect.poll(async () => (await dev.pressed()).bpm).toBe(album.bpm)
  await expect.poll(async () => (await pressedCard('a')).duration).toBe(keys.duration ?? 8)
  const page = await dev.open(`/edit/cards/${slug}/`)
  await end(page).waitFor()
  return page
}

describe('the loop', () => {
  const named = beats => beats.map(({ card, beat }) => `${card}:${beat}`).join(' ')
  const run = (card, from, until) => range(from, until).map(beat => `${card}:${beat}`).join(' ')
  const heardSoFar = async page => named(readBeats(await takeRecording(page)))
  const waitToHear = (page, beats) =>
    expect.poll(() => heardSoFar(page), { interval: 1000, timeout: 40_000 }).toContain(beats)

  async function startLoop(page, partner) {
    await page.getByRole('combobox', { name: 'Partner' }).selectOption(partner)
    await page.getByRole('combobox', { name: 'Length of the loop' }).selectOption('1')
    await button(page, 'Loop the join').click()
  }

  test('plays the join out pass after pass, and takes a moved handle without stopping', async () => {
    const page = await openCard('a')
    await startLoop(page, 'b')
    const pass = `${run(0, 12, 16)} ${run(1, 0, 4)}`
    await waitToHear(page, `${pass} ${pass}`)
    await hear(page, 0)
    await end(page).press('PageDown')
    const shorter = `${run(0, 8, 12)} ${run(1, 0, 4)}`
    await waitToHear(page, `${shorter} 0:8`)
    const recording = await takeRecording(page)
    const beats = readBeats(recording)
    expect(worstSlip(beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(recording)).toEqual([])
    // The pass that the move falls in may have its old start and its new end.
    expect(named(beats)).toMatch(new RegExp(`^(${pass} ){2,}([\\d:]+ ){0,8}${shorter} 0:8`))
    await expectAxeClean(page)

    await page.keyboard.press('Space')
    await button(page, 'Loop the join').waitFor()
    await expect.poll(async () => isSilentAtEnd(await takeRecording(page))).toBe(true)
  })

  test('plays the join in, with the pickup over the end of the card before', async () => {
    const page = await openCard('c')
    await page.getByRole('radio', { name: 'Join in' }).check()
    await startLoop(page, 'b')
    const pass = `${run(1, 12, 16)} ${run(2, 0, 4)}`
    await waitToHear(page, `${run(2, 0, 4)} ${pass}`)
    const recording = await takeRecording(page)
    const beats = readBeats(recording)
    expect(worstSlip(beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(recording)).toEqual([])
    const secondPass = { ...recording, beats: beats.slice(8) }
    expect(pickupError(secondPass, { card: 2, seconds: 1, under: 2 })).toBeLessThan(CODING_NOISE_DB)
  })

  test('joins a card to itself, with a click on each beat and a higher one on each bar', async () => {
    const page = await openCard('a')
    await page.getByRole('checkbox', { name: 'Click' }).check()
    await startLoop(page, 'a')
    await waitToHear(page, `${run(0, 13, 16)} ${run(0, 0, 4)} ${run(0, 12, 14)}`)
    const recording = await takeRecording(page)
    const beats = readBeats(recording).slice(1, 9)
    const clickOf = hertz => render(0.02, time => Math.sin(2 * Math.PI * hertz * time) * Math.exp(-time / 0.006))
    for (const { beat, frame } of beats) {
      const found = locate(recording.right, clickOf(beat % 4 ? 1175 : 1760), frame - 100, frame + 100)
      expect(found.likeness).toBeGreaterThan(0.95)
      expect(Math.abs(found.frame - frame)).toBeLessThanOrEqual(1)
    }
    expect(beats.at(-1).frame - beats[0].frame).toBeCloseTo(7 * BEAT, -1)
  })

  test('plays two seconds either side in an album with no tempo', async () => {
    dev.write({ 'content/cards/c.json': { title: 'Lead', pickup: 1 } })
    const page = await openCard('a', {}, { title: 'Marks' })
    expect(await page.getByRole('checkbox', { name: 'Click' }).count()).toBe(0)
    await startLoop(page, 'b')
    await waitToHear(page, `1:2 1:3 ${run(0, 12, 16)} ${run(1, 0, 3)}`)
    const heard = await hear(page, 0)
    expect(silencesIn(heard)).toEqual([])
    const join = heard.beats.findLastIndex(({ card, beat }) => card === 1 && beat === 0)
    expect(worstSlip(heard.beats.slice(join - 4, join + 1))).toBeLessThanOrEqual(1)
  })

  test('starts where the waveform is clicked, and ends with the page', async () => {
    const page = await openCard('a')
    const [from, until] = [await middleOf(downbeat(page)), await middleOf(end(page))]
    await page.mouse.click(from.x + (until.x - from.x) * 4 / 16, from.y)
    await page.waitForFunction(() => window.isRecording)
    await listen(page, 1)
    await waitToHear(page, '0:5 0:6')
    expect(await heardSoFar(page)).toMatch(/^0:[45] /)
    await link(page, 'Deck').click()
    await expect.poll(async () => isSilentAtEnd(await takeRecording(page))).toBe(true)
  })
})

describe('the waveform', () => {
  const timing = () => [dev.card('a').pickup, dev.card('a').duration]
  const between = async page => (await middleOf(end(page))).x - (await middleOf(downbeat(page))).x

  test('has handles that snap, or move freely with Shift, and Escape puts one back', async () => {
    const page = await openCard('a')
    const beat = await between(page) / 16
    await drag(end(page), -4.3 * beat)
    await expect.poll(timing).toEqual([undefined, '3 bars'])
    await drag(downbeat(page), 1.4 * beat)
    await expect.poll(timing).toEqual(['1.5 beats', '3 bars'])
    await expect.poll(() => box(page, 'Pickup').inputValue()).toBe('1.5 beats')

    await hold(end(page), -3 * beat)
    await page.keyboard.press('Escape')
    await page.mouse.up()
    expect(await end(page).getAttribute('aria-valuetext')).toBe('3 bars')

    await page.keyboard.down('Shift')
    await drag(end(page), 0.4 * beat)
    await expect.poll(() => dev.card('a').duration).toBeCloseTo(6.2, 1)
  })

  test('follows the keys and the boxes, and a bad length is explained and not written', async () => {
    const page = await openCard('a', { duration: 6 })
    await downbeat(page).press('ArrowRight')
    await expect.poll(timing).toEqual(['0.5 beats', 6])
    await page.keyboard.press('Tab')
    await page.keyboard.press('Shift+ArrowLeft')
    await expect.poll(timing).toEqual(['0.5 beats', 5.999])
    await enter(page, 'Duration', '2 bars')
    await expect.poll(() => end(page).getAttribute('aria-valuenow')).toBe('4')

    await enter(page, 'Duration', '90 bars')
    await page.getByRole('alert').getByText(/duration/i).waitFor()
    expect(await box(page, 'Duration').getAttribute('aria-invalid')).toBe('true')
    expect(timing()).toEqual(['0.5 beats', '2 bars'])
    await expectAxeClean(page)
    await end(page).press('ArrowRight')
    await expect.poll(() => box(page, 'Duration').inputValue()).toBe('2 bars 1 beat')
    expect(await page.getByRole('alert').count()).toBe(0)
  })

  test('zooms on a handle, and scrolls under one that is held past its edge', async () => {
    const page = await openCard('a')
    const scroll = slider(page, 'Scroll the waveform')
    const { x } = await middleOf(end(page))
    for (const key of ['+', '+']) await end(page).press(key)
    expect((await middleOf(end(page))).x).toBeCloseTo(x, 0)
    await expectAxeClean(page)

    await hold(end(page), 2 - x)
    await expect.poll(async () => Number(await end(page).getAttribute('aria-valuenow'))).toBeLessThan(5)
    await page.mouse.up()
    await expect.poll(() => dev.card('a').duration).toMatch(/bar|beat/)

    await page.mouse.move(x / 2, (await middleOf(end(page))).y)
    const before = Number(await scroll.inputValue())
    await page.mouse.wheel(200, 0)
    await expect.poll(async () => Number(await scroll.inputValue())).toBeGreaterThan(before)
    await button(page, 'Show all of the master').click()
    await scroll.waitFor({ state: 'detached' })
  })
})

test('next, previous and Back go through the cards, and the focus stays', async () => {
  const page = await openCard('a')
  const showing = title => expect.poll(() => box(page, 'Title').inputValue()).toBe(title)
  await link(page, 'Next card').press('Enter')
  await showing('Flow')
  await page.keyboard.press('Enter')
  await showing('Lead')
  await link(page, 'Previous card').click()
  await showing('Flow')
  await box(page, 'Group').fill('Left in haste')
  await page.goBack()
  await showing('Lead')
  await expect.poll(() => dev.card('b').group).toBe('Left in haste')
  expect(dev.card('c').group).toBeUndefined()
})

test('a dropped picture is cropped by dragging, and the gallery shows it so', async () => {
  const page = await openCard('a')
  await dropFiles(page.getByRole('group', { name: 'The face' }), { 'wide.png': await plainImage(900, 400) })
  await button(page, 'Remove the face').waitFor()
  await page.getByRole('radio', { name: 'Fill' }).check()
  await drag(slider(page, 'Crop'), -400)
  await expect.poll(() => dev.card('a').focus).toEqual([0, 50])
  await slider(page, 'Crop').press('ArrowRight')
  await page.getByRole('checkbox', { name: 'Caption' }).check()
  await expect.poll(() => dev.card('a')).toMatchObject({ fit: 'fill', focus: [5, 50], caption: true })
  expect(await slider(page, 'Crop').locator('.cut, .safe').count()).toBe(2)
  await expectAxeClean(page)

  const gallery = await dev.open('/cards/')
  const face = gallery.locator('.face', { has: gallery.locator('.caption') }).first()
  expect(await face.locator('.caption').textContent()).toContain('Ebb')
  expect(await face.locator('img').evaluate(image => getComputedStyle(image).objectPosition)).toBe('5% 50%')

  await dropFiles(page.getByRole('group', { name: 'The face' }), { 'tall.png': await plainImage(300, 900) })
  await expect.poll(() => slider(page, 'Crop').getAttribute('aria-orientation')).toBe('vertical')
  await drag(slider(page, 'Crop'), 0, 150)
  await expect.poll(() => dev.card('a').focus).toEqual([5, 100])

  const back = page.getByRole('group', { name: 'The back' })
  await dropFiles(back, { 'words.png': 'No picture' })
  await back.getByRole('alert').waitFor()
  await dropFiles(back, { 'back.png': await plainImage(500, 800) })
  await expect.poll(() => dev.has('assets/backs/a.png')).toBe(true)
  await pressAway(button(page, 'Remove the back'))
  expect(dev.has('assets/backs/a.png')).toBe(false)
})

test('a rename moves the files and the address, and so does its undo', async () => {
  const page = await openCard('b')
  await page.getByRole('button', { name: 'Loop the join' }).click()
  await box(page, 'Slug').fill('flood')
  await page.keyboard.press('Enter')
  await page.waitForURL('**/edit/cards/flood/')
  expect(dev.card('flood').formerSlugs).toEqual(['b'])
  expect(dev.has('assets/audio/flood.wav')).toBe(true)
  await page.waitForFunction(() => performance.getEntries().some(({ name }) => /flood.*opus/.test(name)))
  expect(await page.getByRole('button', { name: 'Stop the loop' }).count()).toBe(1)
  expect(await isFocused(box(page, 'Slug'))).toBe(true)
  await page.keyboard.press('Control+z')
  await page.waitForURL('**/edit/cards/b/')
  expect(dev.has('assets/audio/b.wav')).toBe(true)
  expect(await isFocused(box(page, 'Slug'))).toBe(true)
})
