import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { PADDING_FRAMES } from '../../core/album/pressed.ts'
import { probeSignal } from '../../core/sound/probe.ts'
import { SOUND_SETTINGS } from '../../press/settings.ts'
import { decode } from '../../press/sound/decode.ts'
import { encode } from '../../press/sound/encode.ts'
import { padToPublishedRate } from '../../press/sound/press.ts'
import { scratchFolder } from '../support/album.ts'
import { expectFairRounds, expectNoSeam, freeze, hideOpus, measureJoins, WORST_ERROR_DB } from '../support/joins.ts'
import { cardsIn, readBeats, worstSlip } from '../support/marks.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../support/signals.ts'
import { buildTestSite, button, dealtOrder, MARKUP_TITLE, shownTitle, tailAt, useSite } from '../support/sites.ts'

async function play(page, seconds) {
  await button(page, 'Play').click()
  await listen(page, seconds)
}

/** Answers requests for sound with `change` applied to each master's padded samples, and to the probe's. */
function repress(format, change) {
  const folder = scratchFolder()
  return page => page.route(`**/*.${format}`, (route) => {
    const name = /media\/([^.]+)/.exec(route.request().url())[1]
    const isProbe = name === 'probe'
    const channels = isProbe ? [probeSignal()] : padToPublishedRate(decode(`.shuffledeck/tests/short/assets/audio/${name}.wav`)).channels
    encode({ rate: RATE, channels: channels.map(channel => change(channel, isProbe)) }, SOUND_SETTINGS.encodings[format], join(folder, name))
    return route.fulfill({ body: readFileSync(join(folder, name)) })
  })
}

describe('a steady tone cut into eight cards', () => {
  const open = useSite('short')

  test.for(['opus', 'mp3'])('comes back whole as %s, through a reshuffle and a frozen page', async (format) => {
    const page = await open({ prepare: page => format === 'mp3' && page.addInitScript(hideOpus) })
    const order = await dealtOrder(page, 8)
    await play(page, 4)
    await freeze(page, 1500)
    await listen(page, 15)

    const result = await measureJoins(page, format)
    expect(result.cards.length).toBeGreaterThan(11)
    expect(result.cards.slice(0, 8)).toEqual(order)
    expectFairRounds(result.cards, 8)
    expectNoSeam(result)
    const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => /\.(opus|mp3)$/.exec(name)?.[1]))
    expect(new Set(fetched.filter(Boolean))).toEqual(new Set([format]))
  })

  test('plays on through a freeze of eight seconds', async () => {
    const page = await open()
    await play(page, 3)
    await freeze(page, 8000)
    await listen(page, 3)
    expectNoSeam(await measureJoins(page, 'long freeze'))
  })

  test('falls back to MP3 when Opus does not decode', async () => {
    const page = await open({ prepare: page => page.route('**/card-*.opus', route => route.fulfill({ body: '<html>' })) })
    await play(page, 6)
    expectNoSeam(await measureJoins(page, 'fallback'))
  })

  test('makes up for a decoder that starts 1,105 frames late', async () => {
    const page = await open({ prepare: repress('opus', channel => Float32Array.from([...new Float32Array(1105), ...channel])) })
    await play(page, 6)
    expectNoSeam(await measureJoins(page, 'late decoder'))
  })

  test('the measurement catches a gap of 1 ms', async () => {
    const page = await open({
      prepare: page => page.addInitScript(() => {
        const { start } = AudioBufferSourceNode.prototype
        let started = 0
        AudioBufferSourceNode.prototype.start = function (when, ...rest) {
          start.call(this, when + (started++ > 1 ? 0.001 : 0), ...rest)
        }
      }),
    })
    await play(page, 6)
    const { slip, error } = await measureJoins(page, '1 ms gap')
    expect(slip).toBe(48)
    expect(error).toBeGreaterThan(WORST_ERROR_DB)
  })

  test('the measurement catches files with silence in place of their padding', async () => {
    const page = await open({
      prepare: repress('opus', (channel, isProbe) => isProbe ? channel : channel.fill(0, 0, PADDING_FRAMES).fill(0, -PADDING_FRAMES)),
    })
    await play(page, 13)
    const { slip, error } = await measureJoins(page, 'no padding')
    expect(slip).toBeLessThanOrEqual(1)
    expect(error).toBeGreaterThan(WORST_ERROR_DB)
  })
})

describe.for([['two', 2, 8], ['three', 3, 10], ['full', 52, 30]])('a deck of %s', ([name, size, seconds]) => {
  const open = useSite(name)

  test('reshuffles with no seam, and no card twice running', async () => {
    const page = await open()
    await play(page, seconds)
    const result = await measureJoins(page, `${size} cards`)
    expect(result.cards.length).toBeGreaterThan(size + 2)
    expectFairRounds(result.cards, size)
    expectNoSeam(result)
    expect(await page.locator('[data-current]').count()).toBe(1)
  })
})

describe('a deck of one card with a tail, in a sub-folder', () => {
  const open = useSite('one', { build: () => buildTestSite('one', '--base', 'our/album') })

  test('follows itself while its tail rings over', async () => {
    const page = await open()
    await play(page, 6)
    const recording = await takeRecording(page)
    const beats = readBeats(recording)
    expect(cardsIn(beats).length).toBeGreaterThan(4)
    expect(worstSlip(beats)).toBeLessThanOrEqual(1)

    // The master itself has a step where its tail begins, so each second is compared inside its edges.
    for (const { frame: start } of beats.filter(({ beat }) => beat === 0).slice(1, -1)) {
      const error = peakOf(2000, RATE - 2000, frame => recording.left[start + frame] - toneAt(frame / RATE) - tailAt(frame / RATE))
      expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(WORST_ERROR_DB)
    }
  })

  test('shows an editor\'s text letter for letter', async () => {
    const page = await open()
    expect(page.url()).toMatch(/\/our\/album\/$/)
    expect(await shownTitle(page)).toBe(MARKUP_TITLE)
    expect(await page.title()).toBe(MARKUP_TITLE)
    expect(await page.locator('[data-current]').getAttribute('data-card')).toBe('Café')
  })
})
