import { join } from 'node:path'
import { ALL_FORMATS, FilePathSource, Input } from 'mediabunny'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { FADE } from '../../core/config.ts'
import { withInput } from '../../press/media/av/input.ts'
import { decode } from '../support/decode.ts'
import { expectAxeClean } from '../support/access.ts'
import { scratchFolder } from '../support/album.ts'
import { CLICK, silencesIn } from '../support/hearing.ts'
import { BEAT, readBeats } from '../support/marks.ts'
import { listen, recordedFrames, takeRecording } from '../support/recorder.ts'
import { decibels, peakOf, RATE, sharpestBend, TONE_PEAK } from '../support/signals.ts'
import { button, dealtOrder, decodedSeconds, loadedShare, PHONE, pressTool, SIDEWAYS, useSite } from '../support/sites.ts'
import { keepsakeMasters } from '../support/test-albums.ts'

const SECONDS = [1, 1, 1.5, 0.5, 1]
const TITLES = ['Number 0', 'Number 1', 'Number 2', 'Número 三', 'Number 4']
const MASTERS = keepsakeMasters()
const TAILED = 0
const MONO = 4

const dialog = page => page.getByRole('dialog', { name: 'Download' })
const startsOf = order => order.map((_, index) => order.slice(0, index).reduce((time, card) => time + SECONDS[card], 0))

/** What the masters add up to in this order */
function idealOf(order) {
  const starts = startsOf(order)
  return [0, 1].map((side) => {
    const ideal = new Float32Array(Math.max(5, starts[order.indexOf(TAILED)] + 4) * RATE)
    order.forEach((card, index) => MASTERS[card].at(-side).forEach((sample, frame) => ideal[starts[index] * RATE + frame] += sample))
    return ideal
  })
}

/** Each chapter's start and end in milliseconds, and its title */
const chaptersIn = tags => tags.raw.CHAP.map((bytes) => {
  const body = Buffer.from(bytes.subarray(bytes.indexOf(0) + 1))
  return [body.readUInt32BE(0), body.readUInt32BE(4), body.toString('utf8', body.indexOf('TIT2') + 11, body.length - 1)]
})

async function saved(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()])
  const path = join(scratchFolder(), 'saved.mp3')
  await download.saveAs(path)
  return { path, name: download.suggestedFilename() }
}

function expectSoundOf(order, path) {
  const { rate, channels } = decode(path)
  const ideal = idealOf(order)
  const { length } = ideal[0]
  const [left, right] = channels.map(samples => samples.subarray(FADE))
  const errorIn = (from, until) => decibels(peakOf(from, until, frame => Math.max(Math.abs(left[frame] - ideal[0][frame]), Math.abs(right[frame] - ideal[1][frame]))) / TONE_PEAK)
  expect(rate).toBe(RATE)
  // The encoder rounds the file up to whole MP3 frames.
  expect(left.length - length).toSatisfy(extra => extra >= FADE && extra < FADE + 2 * 1152)
  for (const start of startsOf(order).slice(1)) expect(errorIn(start * RATE - FADE, start * RATE + FADE), `the join at ${start} s of ${order}`).toBeLessThan(-30)
  // With nothing after it, the tone stops dead, and a codec smears that.
  expect(Math.max(errorIn(0, 4.95 * RATE), errorIn(5.05 * RATE, length)), `all of ${order}`).toBeLessThan(-28)
  expect(sharpestBend([0, 0, ...channels[0].subarray(0, 2 * FADE)]), 'the start').toBeLessThan(CLICK)
  expect(sharpestBend([...left.subarray(length - FADE), 0, 0]), 'the end').toBeLessThan(CLICK)
  expect(readBeats({ right: right.map((sample, frame) => sample - left[frame]) }).map(({ card, beat, frame }) => [card, beat, frame])).toEqual(
    order.flatMap((card, index) => Array.from({ length: card === MONO ? 0 : 2 * SECONDS[card] }, (_, beat) => [card, beat, startsOf(order)[index] * RATE + beat * BEAT])))
}

const soundOf = card => new RegExp(`card-${card}\\..*(opus|ogg|mp3)$`)

/** Keeps a card's sound back until the function that it returns is called. */
async function holdBack(page, card) {
  const { promise, resolve } = Promise.withResolvers()
  await page.route(soundOf(card), route => promise.then(() => route.continue()))
  return resolve
}

async function shuffleUntil(page, suits) {
  let order = await dealtOrder(page, 5)
  while (!suits(order)) {
    // One shuffle in 120 deals the same order again, but always with a new top card on the table.
    const top = await page.locator('[data-current]').elementHandle()
    await button(page, 'Shuffle').click()
    await page.waitForFunction(card => !card.matches('[data-current]') || !card.isConnected, top)
    order = await dealtOrder(page, 5)
  }
  return order
}

describe('an album that allows downloads, under a base path', () => {
  const openSite = useSite('keepsake')

  async function open(options) {
    const page = await openSite(options)
    const downloads = []
    page.on('download', download => downloads.push(download))
    return { page, downloads, order: await dealtOrder(page, 5) }
  }

  test.for([
    { tail: 'rings over the next cards', place: 0 },
    { tail: 'outlasts the last card', place: 3 },
    { tail: 'ends the file', place: 4 },
  ])('the file is the masters in this order, when a tail $tail', async ({ place }) => {
    const { page } = await open({ device: PHONE })
    const order = await shuffleUntil(page, cards => cards[place] === TAILED)
    expectSoundOf(order, (await saved(page, () => pressTool(page, 'Download'))).path)
  })

  test('it has a name, tags, a cover, chapters and a track list, and can be saved again', async () => {
    const { page, order } = await open()
    await saved(page, () => pressTool(page, 'Download'))
    const { path, name } = await saved(page, () => page.getByRole('link', { name: 'Save again' }).click())
    expect(name).toBe(`Zoë & 海 - Marks Live (${TITLES[order[0]]} first).mp3`)

    using input = new Input({ source: new FilePathSource(path), formats: ALL_FORMATS })
    const tags = await input.getMetadataTags()
    expect(tags).toMatchObject({
      title: `Marks: Live? (${TITLES[order[0]]} first)`,
      artist: 'Zoë & 海',
      album: 'Marks: Live?',
      comment: order.map((card, index) => `0:0${Math.floor(startsOf(order)[index])} ${TITLES[card]}`).join('\n'),
    })
    expect(await sharp(tags.images[0].data).metadata()).toMatchObject({ format: 'jpeg', width: 630, height: 630 })
    const edges = [0, ...startsOf(order).slice(1).map(start => 1000 * start + 5), 1000 * idealOf(order)[0].length / RATE + 10]
    expect(chaptersIn(tags)).toEqual(order.map((card, index) => [edges[index], edges[index + 1], TITLES[card]]))
  })

  test('none of its code is fetched before the button is pressed, and none from elsewhere', async () => {
    const requests = []
    const { page } = await open({ prepare: page => page.on('request', request => requests.push(request.url())) })
    async function takeScripts() {
      const urls = requests.splice(0).filter(url => !url.startsWith('blob:'))
      expect(urls.filter(url => !url.startsWith(`${new URL(page.url()).origin}/band/`))).toEqual([])
      return (await Promise.all(urls.filter(url => url.endsWith('.js')).map(async url => (await fetch(url)).text()))).join()
    }
    await button(page, 'Play').click()
    await loadedShare(page)
    const early = await takeScripts()
    await saved(page, () => pressTool(page, 'Download'))
    const late = await takeScripts()
    // The start of LAME's WebAssembly, Mediabunny's MP3 header, and our chapters
    for (const sign of ['AGFzbQ', 'Xing', 'CTOC']) expect([early.includes(sign), late.includes(sign)], sign).toEqual([false, true])
  })

  test('the music plays on meanwhile', async () => {
    const { page } = await open()
    await button(page, 'Play').click()
    await loadedShare(page)
    await listen(page, 0.5)
    const from = await recordedFrames(page)
    await saved(page, () => pressTool(page, 'Download'))
    await listen(page, 1)
    const left = (await takeRecording(page)).left.subarray(from)
    expect(peakOf(left.length - RATE / 4, left.length, frame => left[frame])).toBeGreaterThan(0.2)
    expect(silencesIn({ left })).toEqual([])
    // Opus rings at 20 kHz where the tailed master's tone stops. Smoothing takes that out, and leaves a click.
    expect(sharpestBend(left.subarray(3).map((sample, frame) => (sample + 3 * left[frame + 2] + 3 * left[frame + 1] + left[frame]) / 8))).toBeLessThan(CLICK)
  })

  test('Cancel stops the work, frees the sound and saves nothing', async () => {
    const { page, order, downloads } = await open({ device: PHONE })
    // By the time that it lets its clock rest, the player has decoded all that it will.
    await page.waitForLoadState('networkidle')
    await page.waitForFunction(() => window.recordedContext.state === 'suspended')
    const before = await decodedSeconds(page)
    const release = await holdBack(page, order[4])
    await pressTool(page, 'Download')
    await page.getByRole('progressbar').waitFor()
    await expect.poll(() => page.workers().length).toBeGreaterThan(0)
    await expect.poll(() => decodedSeconds(page)).toBeGreaterThan(before)
    await expectAxeClean(page)
    await button(page, 'Cancel').click()
    await dialog(page).waitFor({ state: 'detached' })
    release()
    await expect.poll(() => page.workers().length).toBe(0)
    await expect.poll(() => decodedSeconds(page)).toBe(before)
    expect(downloads).toEqual([])

    expectSoundOf(order, (await saved(page, () => pressTool(page, 'Download'))).path)
    await expectAxeClean(page)
    expect(downloads.length).toBe(1)
  })

  test('closing the dialog lets the work finish, in the order that it began with', async () => {
    const { page, order } = await open()
    const release = await holdBack(page, order[4])
    await pressTool(page, 'Download')
    await button(page, 'Close').click()
    await page.getByText('Your file is still being made.').waitFor()
    await shuffleUntil(page, cards => cards.join() !== order.join())
    await pressTool(page, 'Download')
    await button(page, 'Use the new order').waitFor()
    await button(page, 'Close').click()
    expectSoundOf(order, (await saved(page, release)).path)
    await page.getByText('Your file is ready.').waitFor()

    const { name } = await saved(page, () => pressTool(page, 'Download'))
    expect(name).toContain(`(${TITLES[(await dealtOrder(page, 5))[0]]} first)`)
  })

  test('a card that will not load is named and no file is saved, and one that fails once is tried again', async () => {
    const { page, order, downloads } = await open({ device: SIDEWAYS })
    await loadedShare(page)
    let failuresLeft = Infinity
    await page.route(soundOf(order[4]), route => failuresLeft-- > 0 ? route.fulfill({ status: 503 }) : route.continue())
    await pressTool(page, 'Download')
    expect(await dialog(page).getByRole('alert').innerText()).toContain(`“${TITLES[order[4]]}” would not load, so no file was saved. The site is having trouble.`)
    await expectAxeClean(page)
    await expect.poll(() => page.workers().length).toBe(0)
    expect(downloads).toEqual([])

    failuresLeft = 2
    expectSoundOf(order, (await saved(page, () => button(page, 'Try again').click())).path)
    expect(await page.locator(':focus').innerText()).toBe('Save again')
  })

  test('an encoder that will not load is reported, and a cover that will not is left out', async () => {
    const { page, order } = await open()
    await page.route(/encoder\.worker/, route => route.abort(), { times: 1 })
    await page.route(/album-preview/, route => route.abort())
    await pressTool(page, 'Download')
    expect(await dialog(page).getByRole('alert').innerText()).toContain('The file could not be made')
    const { path } = await saved(page, () => button(page, 'Try again').click())
    expectSoundOf(order, path)
    expect(withInput(path, 'Damaged', ({ streams }) => streams.length)).toBe(1)
  })
})
