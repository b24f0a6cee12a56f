import { describe, expect, test } from 'vitest'
import { clickAlong, hear, isSilentAtEnd, jumpsIn, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn, worstSlip } from '../support/marks.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { peakOf, RATE, TONE_PEAK } from '../support/signals.ts'
import { button, currentSlug, dealtOrder, loadedShare, PHONE, pressTool, slider, turnedCard, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'
import { fingerOn, flick, poseOf } from '../support/touch.ts'

const open = useSite('long')

const levelAtEnd = ({ left }) => peakOf(left.length - RATE / 2, left.length, frame => left[frame]) / TONE_PEAK
const times = page => page.locator('time').allInnerTexts()

describe('buttons', () => {
  test('the 10 s steps move exactly that far, cross from card to card, and leave no gap', async () => {
    const { page, order } = await startPlaying(open)
    for (const name of ['Forward', 'Forward', 'Forward', 'Back']) {
      await button(page, `${name} 10 seconds`).click()
      await listen(page, 0.9)
    }
    const heard = await hear(page, 0.8)
    const jumps = jumpsIn(heard.beats, order)
    expect(jumps).toEqual([10, 10, 10, -10])
    expect(silencesIn(heard)).toEqual([])
  })

  test('Previous brings the thrown card back, on the beat', async () => {
    const { page, order } = await startPlaying(open, { device: PHONE })
    const first = page.locator(`[data-card=${slugOf(order[0])}]`)
    await flick(page, turnedCard(page))
    await first.waitFor({ state: 'hidden' })
    await listen(page, 1.2)
    await button(page, 'Previous').tap()
    await first.and(turnedCard(page)).waitFor()
    await expect.poll(() => poseOf(first)).toEqual({ x: 0, y: 0, tilt: 0 })
    const heard = await hear(page, 2)
    expect(cardsIn(heard.beats)).toEqual([order[0], order[1], order[0]])
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
  })

  test('Stop falls silent, turns the card down, and Play starts it over', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Stop').click()
    expect(isSilentAtEnd(await hear(page, 0.8))).toBe(true)
    expect(await turnedCard(page).count()).toBe(0)
    expect(await times(page)).toEqual(['0:00', '0:24', '0:00', '2:24'])
    await button(page, 'Play').click()
    expect(cardsIn((await hear(page)).beats)).toEqual([order[0], order[0]])
  })

  test('Fullscreen holds the table, and the music plays on', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Fullscreen').click()
    await page.waitForFunction(() => document.fullscreenElement?.querySelector('[data-current]'))
    await page.keyboard.press('f')
    await page.waitForFunction(() => !document.fullscreenElement)
    expect(jumpsIn((await hear(page, 0.5)).beats, order)).toEqual([])
  })
})

describe('sliders', () => {
  test('a click on the waveform seeks there, once, also while paused', async () => {
    const { page, order } = await startPlaying(open)
    await clickAlong(slider(page, 'Seek'), 0.5)
    const heard = await hear(page, 1.2)
    expect(jumpsIn(heard.beats, order)).toHaveLength(1)
    expect([24, 25]).toContain(heard.beats.find(({ beat }) => beat > 20).beat)
    expect(silencesIn(heard)).toEqual([])

    await button(page, 'Pause').click()
    await slider(page, 'Seek').fill('20')
    expect(await times(page)).toEqual(['0:20', '0:24', '0:20', '2:24'])
    expect(isSilentAtEnd(await hear(page, 0.6))).toBe(true)
    await button(page, 'Play').click()
    expect((await hear(page, 1)).beats.find(({ beat }) => beat > 35).beat).toBe(40)
  })

  test('a finger drags the waveform, and the music moves when it lifts', async () => {
    const { page, order } = await startPlaying(open, { device: PHONE })
    const finger = await fingerOn(page, slider(page, 'Seek'))
    await finger.moveTo((await slider(page, 'Seek').boundingBox()).width * 0.26, 0, 300)
    await expect.poll(async () => (await times(page))[0]).toBe('0:18')
    expect(jumpsIn((await hear(page, 0.6)).beats, order)).toEqual([])
    await finger.lift()
    const { beats } = await hear(page)
    expect(jumpsIn(beats, order)).toHaveLength(1)
    expect(beats.find(({ beat }) => beat > 30).beat).toBe(37)
  })

  test('the waveform is drawn before any sound has come, and shows that none has', async () => {
    const page = await open({ prepare: page => page.route('**/card-*.opus', () => {}) })
    await button(page, 'Play').click()
    await page.getByText('Loading').waitFor()
    expect((await page.locator('svg.all path').evaluate(path => path.getBBox().height))).toBeCloseTo(2)
    expect(await page.locator('svg.loaded').evaluate(layer => layer.style.clipPath)).toContain('100%')
  })

  test('a segment of the whole shuffle goes to its card', async () => {
    const { page, order } = await startPlaying(open)
    await clickAlong(slider(page, 'Place in the deck'), 4.5 / 6)
    const heard = await hear(page, 2.5)
    expect(cardsIn(heard.beats)).toEqual([order[0], order[4]])
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect((await times(page))[2]).toMatch(/^1:[34]\d$/)
  })

  test('volume and mute change the sound with no click, and are remembered', async () => {
    const { page } = await startPlaying(open)
    await slider(page, 'Volume').fill('50')
    expect(levelAtEnd(await hear(page, 1))).toBeCloseTo(0.25, 1)
    await button(page, 'Mute').click()
    expect(isSilentAtEnd(await hear(page, 0.8))).toBe(true)

    await page.reload()
    await page.waitForFunction(isReadyToRecord)
    await button(page, 'Play').click()
    await loadedShare(page)
    const muted = await hear(page, 0.6)
    expect(peakOf(0, muted.left.length, frame => muted.left[frame])).toBeLessThan(1e-4)
    await button(page, 'Unmute').click()
    expect(levelAtEnd(await hear(page, 1))).toBeCloseTo(0.25, 1)
  })

  test.for([
    ['of version 1', () => localStorage.setItem('shuffledeck:volume', '{"version":1,"volume":0.7,"muted":false}'), 0.49],
    ['damaged', () => localStorage.setItem('shuffledeck:volume', '{"vol'), 1],
    ['blocked', () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('') }), 1],
  ])('the music plays with storage that is %s', async ([, spoil, level]) => {
    const { page } = await startPlaying(open, { prepare: page => page.addInitScript(spoil) })
    expect(levelAtEnd(await hear(page, 0.1))).toBeCloseTo(level, 1)
  })
})

test('the queue lists the shuffle, marks the card in play, and plays the one clicked', async () => {
  const { page, order } = await startPlaying(open, { device: PHONE })
  await pressTool(page, 'Queue')
  const rows = page.getByRole('listitem')
  await expect.poll(() => rows.locator('.row > .title').allInnerTexts()).toEqual(order.map(card => `Number ${card}`))
  const card = await turnedCard(page).boundingBox()
  const sheet = await page.getByRole('region', { name: 'Queue' }).boundingBox()
  expect(sheet.y).toBeGreaterThan(card.y + card.height)
  await rows.nth(3).tap()
  expect(cardsIn((await hear(page, 2.5)).beats)).toEqual([order[0], order[3]])
  expect(await page.locator('li [aria-current]').innerText()).toMatch(new RegExp(`Number ${order[3]}\\s+0:24`))
})

describe('keys', () => {
  test('drive the music', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    for (const key of ['Space', 'ArrowRight', 'ArrowLeft', 'n', 'p']) {
      await page.keyboard.press(key)
      await loadedShare(page)
      await listen(page, 1.3)
    }
    const { beats } = await hear(page, 1)
    expect(jumpsIn(beats, order).slice(0, 2)).toEqual([5, -5])
    expect(cardsIn(beats)).toEqual([order[0], order[1], order[0]])

    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 't']) await page.keyboard.press(key)
    expect(levelAtEnd(await hear(page, 1))).toBeCloseTo(0.81, 1)
    await page.getByText(`Notes of ${order[0]}`).waitFor()
    await page.keyboard.press('m')
    expect(isSilentAtEnd(await hear(page, 0.8))).toBe(true)
    await page.keyboard.press('s')
    await expect.poll(() => currentSlug(page)).not.toBe(slugOf(order[0]))
    await page.keyboard.press('?')
    await expect.poll(() => page.getByRole('dialog').locator('kbd').count()).toBe(14)
  })

  test('leave text fields, focused controls and the browser\'s own shortcuts alone', async () => {
    const { page, order } = await startPlaying(open)
    await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus())
    await page.keyboard.type('n s m')
    expect(await page.locator('textarea').inputValue()).toBe('n s m')
    await slider(page, 'Volume').press('ArrowLeft')
    await page.keyboard.press('Alt+n')
    await button(page, 'Mute').press('Space')
    await button(page, 'Unmute').press('Space')
    const heard = await hear(page, 1)
    expect(jumpsIn(heard.beats, order)).toEqual([])
    expect(levelAtEnd(heard)).toBeCloseTo(0.9, 1)
  })
})

describe('the system', () => {
  function watchMediaSession() {
    window.actions = {}
    navigator.mediaSession.setActionHandler = (action, handler) => window.actions[action] = handler
    navigator.mediaSession.setPositionState = state => window.positionState = state
    navigator.audioSession = {}
    const { play } = HTMLAudioElement.prototype
    HTMLAudioElement.prototype.play = function () {
      return play.call(window.element = this)
    }
  }

  test('lock screens and headsets get the card, its position and every action', async () => {
    const { page, order } = await startPlaying(open, { prepare: page => page.addInitScript(watchMediaSession) })
    const act = async (action, details = {}) => {
      await page.evaluate(([action, details]) => window.actions[action](details), [action, details])
      return hear(page, 1.3)
    }
    expect(await page.evaluate(() => [navigator.audioSession.type, window.element.paused, window.element.duration])).toEqual(['playback', false, 10])
    await act('seekforward')
    expect(jumpsIn((await act('seekbackward', { seekOffset: 3 })).beats, order)).toEqual([10, -3])
    await act('nexttrack')
    expect((await act('seekto', { seekTime: 15 })).beats.at(-1)).toMatchObject({ card: order[1], beat: expect.closeTo(32, -1) })
    expect(await page.evaluate(() => ({ ...window.positionState, title: navigator.mediaSession.metadata.title, artist: navigator.mediaSession.metadata.artist })))
      .toMatchObject({ title: `Number ${order[1]}`, artist: 'The tests', duration: 24, position: 15 })
    await page.waitForFunction(() => navigator.mediaSession.metadata.artwork.length)
    expect(await page.evaluate(async () => (await fetch(navigator.mediaSession.metadata.artwork[0].src)).headers.get('content-type'))).toBe('image/webp')
    expect(isSilentAtEnd(await act('pause'))).toBe(true)
    await act('previoustrack')
    expect((await act('play')).beats.at(-1).card).toBe(order[0])
    expect(isSilentAtEnd(await act('stop'))).toBe(true)
  })

  test.for([
    ['a call stops the audio clock', () => window.recordedContext.suspend()],
    ['unplugged headphones pause the media element', () => window.element.pause()],
  ])('when %s, the player shows a pause, and Play carries on from there', async ([, interrupt]) => {
    const { page } = await startPlaying(open, { prepare: page => page.addInitScript(watchMediaSession) })
    await page.evaluate(interrupt)
    await button(page, 'Play').click()
    const heard = await hear(page)
    expect(heard.beats.at(-1).beat).toBeLessThanOrEqual(heard.beats.length)
    expect(cardsIn(heard.beats)).toHaveLength(1)
    expect(isSilentAtEnd(heard)).toBe(false)
  })

  test('a browser that blocks sound gets a prompt, which starts it', async () => {
    const page = await open()
    await page.evaluate(async () => {
      await window.recordedContext.suspend()
      window.recordedContext.resume = () => Promise.reject(new DOMException('No gesture', 'NotAllowedError'))
    })
    await button(page, 'Play').click()
    await button(page, 'Allow sound').waitFor()
    await page.evaluate(() => delete window.recordedContext.resume)
    await button(page, 'Allow sound').click()
    expect(cardsIn((await hear(page)).beats)).toHaveLength(1)
    expect(await page.getByRole('alert').count()).toBe(0)
  })
})

test('the visualizer draws the sound, and does nothing while paused or hidden', async () => {
  const { page } = await startPlaying(open, {
    prepare: page => page.addInitScript(() => {
      const { getByteFrequencyData } = AnalyserNode.prototype
      window.readings = 0
      AnalyserNode.prototype.getByteFrequencyData = function (spectrum) {
        window.readings++
        getByteFrequencyData.call(this, spectrum)
      }
    }),
  })
  const readingsInAWhile = async () => {
    await page.evaluate(() => window.readings = 0)
    await listen(page, 0.6)
    return page.evaluate(() => window.readings)
  }
  const setVisibility = value => page.evaluate((value) => {
    Object.defineProperty(document, 'visibilityState', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }, value)

  await expect.poll(() => page.locator('canvas').evaluate((canvas) => {
    const pen = new OffscreenCanvas(200, 300).getContext('2d')
    pen.drawImage(canvas, 0, 0, 200, 300)
    return pen.getImageData(0, 0, 200, 300).data.some(Boolean)
  })).toBe(true)
  await setVisibility('hidden')
  expect(await readingsInAWhile()).toBe(0)
  await setVisibility('visible')
  await expect.poll(readingsInAWhile).toBeGreaterThan(0)
  await button(page, 'Pause').click()
  expect(await readingsInAWhile()).toBe(0)
})
