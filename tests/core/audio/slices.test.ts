import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { FADE } from '../../../core/config.ts'
import { CLICK, isSilentAtEnd, jumpsIn, silencesIn } from '../../support/hearing.ts'
import { expectNoSeam, joinsIn, toneError, WORST_ERROR_DB } from '../../support/joins.ts'
import { BEAT, cardsIn, worstSlip } from '../../support/marks.ts'
import { decibels, peakOf, RATE, sharpestBend, TONE_PEAK, toneAt } from '../../support/signals.ts'
import { useRenderer } from './support/renderer.ts'

const renderAlbum = useRenderer()

/** Six cards of 24 s. What is played of them must hold no click. */
async function render(script, options) {
  const heard = await renderAlbum('long', script, options)
  expect(sharpestBend(heard.left)).toBeLessThan(CLICK)
  return heard
}

const samplesOf = base64 => new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer)

describe('slices', () => {
  test.for([
    ['opus', false], ['opus', true], ['opusLow', false], ['mp3', false], ['mp3Low', false],
  ])('of %s add up to the samples of the whole file (host ignores Range: %s)', async ([rendition, ignoresRange]) => {
    const { left, result } = await renderAlbum('long', async ({ host, howls, play, wait, startOf, decodeWhole }, { rendition, ignoresRange }) => {
      Object.assign(host, { ignoresRange, bytesPerSecond: 200_000, latencyMs: () => 150 })
      const player = play({ savesData: rendition.endsWith('Low') })
      const seen = new Set()
      for (let tick = 0; tick < 24; tick++) await wait(0.5).then(() => howls.forEach(howl => seen.add(howl)))
      return { whole: await decodeWhole(rendition, 11), start: startOf(player), slices: seen.size }
    }, { argument: { rendition, ignoresRange }, lacksOpus: rendition.startsWith('mp3') })

    const wanted = samplesOf(result.whole)
    const trace = peakOf(0, wanted.length, frame => left[result.start + frame] - wanted[frame])
    console.log(`${rendition}: the slices differ from the whole file by at most ${decibels(trace).toFixed(0)} dBFS`)
    expect(result.slices).toBeGreaterThan(5)
    expect(result.start).toBeLessThan(0.5 * RATE)
    expect(trace).toBeLessThan(1e-4)
  })

  test.for(['opus', 'mp3'])('of %s do so from an outline too, while the whole album takes over', async (rendition) => {
    const { left, result } = await renderAlbum('long', async ({ album, outline, host, play, wait, startOf, decodeWhole }, rendition) => {
      Object.assign(host, { bytesPerSecond: 60_000, latencyMs: () => 150 })
      const player = play({ album: outline, order: outline.cards })
      await wait(3)
      player.changeAlbum(album)
      await wait(10)
      return { whole: await decodeWhole(rendition, 11), start: startOf(player) }
    }, { argument: rendition, lacksOpus: rendition === 'mp3' })
    const wanted = samplesOf(result.whole)
    expect(peakOf(0, wanted.length, frame => left[result.start + frame] - wanted[frame])).toBeLessThan(1e-4)
  })

  test('of a remaster take over in mid-card with no seam, once the old files are gone', async () => {
    const heard = await render(async ({ album, files, host, play, wait }) => {
      host.heldFrom = () => 150_000
      const cards = album.cards.map(card => ({ ...card, sound: { ...card.sound, opus: card.sound.opusLow }, index: { ...card.index, opus: card.index.opusLow } }))
      const player = play()
      await wait(2)
      for (const { sound } of album.cards) files.delete(sound.opus)
      host.heldFrom = url => files.has(url) ? Infinity : 150_000
      player.changeAlbum({ ...album, cards })
      await wait(24)
    })
    expect([cardsIn(heard.beats), worstSlip(heard.beats), silencesIn(heard)]).toEqual([[0, 1], 0, []])
  })

  test('change rate in mid-card, down and up again, in one short cross-fade each', async () => {
    const { left, result } = await renderAlbum('long', async ({ host, play, wait, startOf, decodeWhole }) => {
      Object.assign(host, { bytesPerSecond: 200_000, latencyMs: () => 150 })
      const player = play()
      await wait(0.8)
      host.bytesPerSecond = 12_000
      await wait(5)
      host.bytesPerSecond = 200_000
      await wait(18)
      return { high: await decodeWhole('opus', 23), low: await decodeWhole('opusLow', 23), start: startOf(player) }
    })
    const [high, low] = [result.high, result.low].map(samplesOf)
    const heard = left.subarray(result.start)
    const differsBy = (source, from) => peakOf(from, from + FADE, frame => heard[frame] - source[frame])
    const sources = range(0, high.length, FADE).map(from => differsBy(high, from) < 1e-4 ? 'H' : differsBy(low, from) < 1e-4 ? 'L' : 'x')
    expect(sources.join('').replace(/([HL])\1+/g, '$1')).toBe('HxLxH')
    // In a cross-fade, each sample lies between the two.
    expect(peakOf(0, high.length, frame => Math.max(0, (heard[frame] - high[frame]) * (heard[frame] - low[frame])))).toBeLessThan(1e-6)
  })

  test('are each held by a Howl, and freed behind', async () => {
    const { result } = await render(async ({ howls, play, wait }) => {
      const player = play()
      const held = []
      const seconds = () => [...howls].reduce((sum, howl) => sum + howl.duration(), 0)
      for (let skips = 0; skips < 8; skips++) {
        player.next()
        await wait(0.8)
        held.push(seconds())
      }
      player.stop()
      await wait(0.5)
      return { held, stopped: seconds() }
    })
    expect(result.held).toSatisfy(held => held.every(seconds => seconds > 10 && seconds < 30))
    expect(result.stopped).toBeLessThan(12)
  })

  test('come through the private names that howler still has', async () => {
    const { result } = await render(async ({ Howl, wait }) => (await wait(0.1), [typeof Howl.prototype._inactiveSound, typeof Howl.prototype._refreshBuffer]))
    expect(result).toEqual(['function', 'function'])
  })
})

describe('a card whose rest is late', () => {
  test('gives way to a stand-in, and comes back', async () => {
    const heard = await render(async ({ host, play, wait, until }) => {
      host.heldFrom = url => url.includes('card-4') ? 65_536 : Infinity
      const player = play()
      await wait(1)
      player.skipTo({ deal: player.snapshot.front.deal, index: 4 })
      await until(() => player.snapshot.trouble)
      const { card, fault } = player.snapshot.trouble
      await wait(0.6)
      host.heldFrom = () => Infinity
      await wait(2)
      return [card.slug, fault, player.snapshot.heard.index]
    })
    expectNoSeam(joinsIn(heard))
    expect(heard.result).toEqual(['card-4', undefined, 4])
    expect(cardsIn(heard.beats).slice(0, 2)).toEqual([0, 4])
    const ownBeats = heard.beats.filter(({ card }) => card === 4).map(({ beat }) => beat)
    expect([ownBeats, heard.beats.at(-1).card]).toEqual([range(ownBeats.length), 4])
  })

  test('with no other card to stand in, fades out and waits, and loses nothing', async () => {
    const heard = await render(async ({ host, play, wait }) => {
      host.heldFrom = () => 65_536
      play()
      await wait(5.5)
      host.heldFrom = () => Infinity
      await wait(2.5)
    })
    expect(silencesIn(heard)).toHaveLength(1)
    expect(heard.beats.map(({ beat }) => beat)).toEqual(range(heard.beats.length))
  })
})

describe('skipping', () => {
  test('lands on the next beat, with no click and no dip', async () => {
    const heard = await render(async ({ play, wait, frame }) => {
      const player = play()
      const asked = []
      await wait(1.2)
      for (const seconds of [1.13, 1.31, 1.47]) {
        player.next()
        asked.push(frame())
        await wait(seconds)
      }
      return asked
    })
    const result = joinsIn(heard)
    expect(result.cards).toEqual(range(4))
    expectNoSeam(result)
    const landed = heard.beats.filter(({ beat }) => beat === 0).slice(1)
    landed.forEach(({ frame }, skip) => expect(frame - heard.result[skip]).toBeLessThan(BEAT + 0.1 * RATE))
  })

  test('plays on while the next card is not ready, then lands on a beat', async () => {
    const heard = await render(async ({ host, play, wait, frame }) => {
      host.heldFrom = url => url.includes('card-1') ? 0 : Infinity
      const player = play()
      await wait(1)
      player.next()
      await wait(2)
      host.heldFrom = () => Infinity
      const released = frame()
      await wait(1.5)
      return released
    })
    expect(cardsIn(heard.beats)).toEqual([0, 1])
    expect(heard.beats.find(({ card }) => card === 1).frame).toBeGreaterThan(heard.result)
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
  })

  test('by steps goes exactly that far, to sound that was not fetched and across cards, and leaves the tone unbroken', async () => {
    const heard = await render(async ({ host, play, wait }) => {
      const player = play()
      await wait(1.2)
      for (const seconds of [10, 10, 10, -10, 60]) {
        player.step(seconds)
        await wait(0.9)
      }
      return host.requests.find(({ url }) => url.includes('card-3')).from
    })
    expect(jumpsIn(heard.beats, range(6))).toEqual([10, 10, 10, -10, 60])
    expect(heard.result).toBeGreaterThan(100_000)
    expect(toneError(heard)).toBeLessThanOrEqual(WORST_ERROR_DB)
  })
})

test('pausing loses no frame, repeats none, and does not click', async () => {
  const heard = await render(async ({ play, wait }) => {
    const player = play()
    await wait(1.2)
    for (let pauses = 0; pauses < 3; pauses++) {
      player.pause()
      await wait(0.7)
      player.play()
      await wait(0.83)
    }
  })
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
  expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(WORST_ERROR_DB)
})

test('the sleep timer fades out at the card\'s end while the page runs no code', async () => {
  const heard = await render(async ({ play, wait, freeze }) => {
    const player = play()
    await wait(1)
    player.sleepAfter(0)
    player.seek(14)
    await wait(0.5)
    await freeze(10.5)
  })
  const cardStart = heard.beats.find(({ beat }) => beat === 30).frame - 15 * RATE
  const levelAt = second => peakOf(cardStart + (second - 0.5) * RATE, cardStart + second * RATE, frame => heard.left[frame]) / TONE_PEAK
  expect([16, 20, 24].map(levelAt)).toEqual([expect.closeTo(1, 1), expect.closeTo(0.6, 0.7), expect.closeTo(0, 1.5)])
  expect(isSilentAtEnd(heard)).toBe(true)
})

test('a pause in the sleep timer\'s fade goes on from the level that it had reached', async () => {
  const heard = await render(async ({ play, wait }) => {
    const player = play()
    await wait(1)
    player.sleepAfter(0)
    player.seek(15)
    await wait(5)
    player.pause()
    await wait(6)
    player.play()
    await wait(4.5)
  })
  const [{ from, until }] = silencesIn(heard)
  const [before, after] = [[from - RATE / 4, from], [until, heard.left.length]].map(span => peakOf(...span, frame => heard.left[frame]) / TONE_PEAK)
  expect([before, after]).toEqual([expect.closeTo(0.53, 1), expect.closeTo(0.48, 1)])
})

describe('two players', () => {
  test('share no volume, order or sound, and a disposed one leaves nothing behind', async () => {
    const heard = await renderAlbum('long', async ({ album, host, howls, timers, play, wait }) => {
      const muted = play({ order: album.cards.toReversed() })
      const other = play()
      muted.setMuted(true)
      await wait(1)
      muted.next()
      await wait(1)
      muted.dispose()
      await wait(12)
      other.dispose()
      const asked = host.requests.length
      other.play()
      await wait(1)
      return { howls: howls.size, timers: timers.size, later: host.requests.length - asked, open: host.requests.filter(({ isOpen }) => isOpen) }
    })
    const result = joinsIn({ ...heard, beats: heard.beats.slice(0, -1) })
    expect(result.cards).toEqual([0])
    expect(heard.beats.length).toBeGreaterThan(26)
    expectNoSeam(result)
    expect(isSilentAtEnd(heard)).toBe(true)
    expect(heard.result).toEqual({ howls: 0, timers: 0, later: 0, open: [] })
  })
})

test('two players that decode the same slice do not free each other\'s', async () => {
  const heard = await render(async ({ open, wait }) => {
    const first = open()
    const second = open()
    await wait(1)
    first.dispose()
    second.play()
    await wait(4)
  })
  expect(heard.beats.map(({ beat }) => beat).slice(0, 6)).toEqual([0, 1, 2, 3, 4, 5])
})
