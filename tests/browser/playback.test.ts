import { describe, expect, test } from 'vitest'
import { FADE } from '../../core/sound/stage.ts'
import { hear, isSilentAtEnd, silencesIn, startPlaying } from '../support/hearing.ts'
import { BEAT, cardsIn, worstSlip } from '../support/marks.ts'
import { listen, recordedFrames } from '../support/recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../support/signals.ts'
import { button, currentSlug, dealtOrder, loadedCards, shownTitle, slugOf, turnedCard, useSite } from '../support/sites.ts'

const open = useSite('long')

const mediaRequests = page => page.evaluate(() =>
  [...new Set(performance.getEntriesByType('resource').map(({ name }) => /media\/(card-\d+)/.exec(name)?.[1]).filter(Boolean))])

describe('skipping', () => {
  test('lands on the next beat, with no click and no dip', async () => {
    const { page, order } = await startPlaying(open)
    const asked = []
    for (const wait of [1.13, 1.31, 1.47]) {
      await button(page, 'Next').click()
      asked.push(await recordedFrames(page))
      await listen(page, wait)
    }
    const { beats, left } = await hear(page, 0.5)
    expect(cardsIn(beats)).toEqual(order.slice(0, 4))
    expect(worstSlip(beats)).toBeLessThanOrEqual(1)
    const landed = beats.filter(({ beat }) => beat === 0).slice(1)
    landed.forEach(({ frame }, skip) => expect(frame - asked[skip]).toBeLessThan(BEAT + 0.25 * RATE))
    const error = peakOf(beats[0].frame, beats.at(-1).frame, frame => left[frame] - toneAt((frame - beats[0].frame) / RATE))
    expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(-26)
  })

  test('plays on while the next card is not ready, then lands on a beat', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    const { promise: released, resolve: release } = Promise.withResolvers()
    await page.route(`**/${slugOf(order[1])}.*.opus`, route => released.then(() => route.continue()))
    await button(page, 'Play').click()
    await listen(page, 1)
    await button(page, 'Next').click()

    expect(cardsIn((await hear(page, 2)).beats)).toEqual([order[0]])
    expect(await shownTitle(page)).toBe(`Number ${order[0]}`)
    expect(await turnedCard(page).count()).toBe(0)
    release()
    await turnedCard(page).waitFor()
    const heard = await hear(page)
    expect(cardsIn(heard.beats)).toEqual(order.slice(0, 2))
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
  })

  test('Shuffle deals a new order without a break in the pulse', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Shuffle').click()
    const heard = await hear(page, 3)
    const newOrder = await dealtOrder(page, 6)
    expect(newOrder[0]).not.toBe(order[0])
    expect(cardsIn(heard.beats)).toEqual([order[0], newOrder[0]])
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
  })
})

describe('pausing', () => {
  test('loses no frame, repeats none, and does not click', async () => {
    const { page } = await startPlaying(open)
    for (let pauses = 0; pauses < 3; pauses++) {
      await button(page, 'Pause').click()
      expect(isSilentAtEnd(await hear(page, 0.7))).toBe(true)
      await button(page, 'Play').click()
      await listen(page, 0.83)
    }
    const heard = await hear(page, 0.5)
    const silences = silencesIn(heard)
    expect(silences).toHaveLength(3)

    // With each silence taken out, the fade out and the fade in add up to the unbroken tone.
    const origin = heard.beats[0].frame
    const spliced = new Float32Array(heard.left.length)
    let removed = 0
    heard.left.forEach((sample, frame) => {
      const silence = silences.find(({ until }) => until === frame)
      if (silence) removed += silence.until - silence.from + FADE - 1
      spliced[frame - removed] += sample
    })
    const error = peakOf(origin, spliced.length - removed, frame => spliced[frame] - toneAt((frame - origin) / RATE))
    expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(-26)
  })

  test('Next while paused stays silent, and Play starts that card', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Pause').click()
    await button(page, 'Next').click()
    expect(await currentSlug(page)).toBe(slugOf(order[1]))
    expect(isSilentAtEnd(await hear(page, 1))).toBe(true)
    await button(page, 'Play').click()
    expect(cardsIn((await hear(page)).beats)).toEqual(order.slice(0, 2))
  })
})

describe('loading', () => {
  test('needs only the first card before Play, and then fetches only the next', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    await loadedCards(page, 1)
    expect(await mediaRequests(page)).toEqual([slugOf(order[0])])
    await button(page, 'Play').click()
    await loadedCards(page, 2)
    await listen(page, 1)
    expect(await mediaRequests(page)).toEqual(order.slice(0, 2).map(slugOf))
  })

  test('holds one Howl for each loaded card, and frees those behind', async () => {
    const { page } = await startPlaying(open)
    for (let skips = 0; skips < 8; skips++) {
      await button(page, 'Next').click()
      await listen(page, 0.8)
      expect(await page.evaluate(() => window.Howler._howls.length)).toBeLessThanOrEqual(3)
    }
    await expect.poll(() => page.evaluate(() => window.Howler._howls.length)).toBe(2)
  })

  test('names a card that will not load, and plays it when it does', async () => {
    const page = await open({ prepare: page => page.route('**/card-*.{opus,mp3}', route => route.fulfill({ status: 500 })) })
    const order = await dealtOrder(page, 6)
    await button(page, 'Play').click()
    await page.getByText(`“Number ${order[0]}” will not load`).first().waitFor()
    await page.unrouteAll()
    await loadedCards(page, 1)
    expect(cardsIn((await hear(page)).beats)).toEqual([order[0]])
  })

  test('howler still has the private names that the player uses', async () => {
    const page = await open()
    expect(await page.evaluate(() => [typeof window.Howl.prototype._inactiveSound, typeof window.Howl.prototype._refreshBuffer]))
      .toEqual(['function', 'function'])
  })
})
