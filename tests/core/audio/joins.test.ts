import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { PADDING_FRAMES } from '../../../core/album/pressed.ts'
import { indexChunks } from '../../../core/buffer/chunks.ts'
import { SOUND_SETTINGS } from '../../../press/media/settings.ts'
import { encode } from '../../support/encode.ts'
import { paddedAtPublishedRate } from '../../../press/media/sound/published.ts'
import { readStretch, soundOf } from '../../../press/media/sound/sound.ts'
import { scratchFolder } from '../../support/album.ts'
import { expectFairRounds, expectNoSeam, joinsIn, WORST_ERROR_DB } from '../../support/joins.ts'
import { cardsIn, markedCard, worstSlip } from '../../support/marks.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../../support/signals.ts'
import { tailAt } from '../../support/test-albums.ts'
import { useRenderer } from './support/renderer.ts'

const render = useRenderer()

const playFor = async ({ play, wait }, seconds) => void (play({ order: undefined }), await wait(seconds))
const formatsIn = requests => [...new Set(requests.map(({ url }) => url.replace(/^.*\.\w{10}\./, '')))]

describe('a steady tone cut into eight cards', () => {
  test.for(['opus', 'mp3'])('comes back whole as %s, from a cold start, through a reshuffle and a frozen page', async (format) => {
    const heard = await render('short', async ({ host, play, wait, freeze }) => {
      Object.assign(host, { bytesPerSecond: 200_000, latencyMs: () => 150 })
      play()
      await wait(4)
      await freeze(1.5)
      await wait(15)
    }, { lacksOpus: format === 'mp3' })

    const result = joinsIn(heard, format)
    expect(result.cards.length).toBeGreaterThan(11)
    expect(result.cards.slice(0, 8)).toEqual(range(8))
    expectFairRounds(result.cards, 8)
    expectNoSeam(result)
    expect(formatsIn(heard.requests)).toEqual([format])
  })

  test('plays on through a freeze of eight seconds', async () => {
    expectNoSeam(joinsIn(await render('short', async ({ play, wait, freeze }) => {
      play()
      await wait(3)
      await freeze(8)
      await wait(3)
    }), 'long freeze'))
  })

  test('falls back to MP3 when the Opus files are not sound', async () => {
    const heard = await render('short', async ({ host, play, wait }) => {
      host.faultOf = url => /card-.*opus/.test(url) && 'flipped bits'
      play()
      await wait(6)
    })
    expectNoSeam(joinsIn(heard, 'fallback'))
    expect(cardsIn(heard.beats).slice(0, 4)).toEqual(range(4))
  })

  test('falls back to MP3, once and for all, in a browser that claims Opus and cannot decode it', async () => {
    const heard = await render('short', async ({ host, play, wait }) => {
      host.latencyMs = () => 100
      const { decodeAudioData } = BaseAudioContext.prototype
      BaseAudioContext.prototype.decodeAudioData = function (file) {
        return decodeAudioData.call(this, new Uint8Array(file)[0] === 0xFF ? file : new ArrayBuffer(8))
      }
      play()
      await wait(13)
    })
    const result = joinsIn(heard)
    expectNoSeam(result)
    expect(result.cards.slice(0, 8)).toEqual(range(8))
    expect(formatsIn(heard.requests.filter(({ at }) => at > 150))).toEqual(['mp3'])
  })

  test('makes up for a decoder that starts 1,105 frames late', async () => {
    expectNoSeam(joinsIn(await render('short', async ({ play, wait }) => {
      const { decodeAudioData } = BaseAudioContext.prototype
      BaseAudioContext.prototype.decodeAudioData = async function (file) {
        const exact = await decodeAudioData.call(this, file)
        const late = new AudioBuffer({ length: exact.length + 1105, numberOfChannels: 2, sampleRate: exact.sampleRate })
        for (const side of [0, 1]) late.copyToChannel(exact.getChannelData(side), side, 1105)
        return late
      }
      play()
      await wait(6)
    }), 'late decoder'))
  })

  test('the measurement catches a gap of 1 ms', async () => {
    const { slip, error } = joinsIn(await render('short', async ({ play, wait }) => {
      const { start } = AudioBufferSourceNode.prototype
      AudioBufferSourceNode.prototype.start = function (when, ...rest) {
        start.call(this, when + (when > 2 ? 0.001 : 0), ...rest)
      }
      play()
      await wait(6)
    }), '1 ms gap')
    expect(slip).toBe(48)
    expect(error).toBeGreaterThan(WORST_ERROR_DB)
  })

  test('the measurement catches files with silence in place of their padding', async () => {
    const path = join(scratchFolder(), 'bare.opus')
    const { channels } = readStretch(paddedAtPublishedRate(soundOf({ rate: RATE, channels: markedCard(0, 1) })), 0, Infinity)
    encode({ rate: RATE, channels: channels.map(side => side.fill(0, 0, PADDING_FRAMES).fill(0, -PADDING_FRAMES)) }, SOUND_SETTINGS.encodings.opus, path)
    const argument = { file: [...readFileSync(path)], index: indexChunks(readFileSync(path), 'opus') }
    const { slip, error } = joinsIn(await render('two', async ({ album, files, play, wait }, { file, index }) => {
      for (const card of album.cards) {
        files.set(card.sound.opus, Uint8Array.from(file))
        card.index.opus = index
      }
      play()
      await wait(5)
    }, { argument }), 'no padding')
    expect(slip).toBeLessThanOrEqual(1)
    expect(error).toBeGreaterThan(WORST_ERROR_DB)
  })
})

test.for([['two', 2, 8], ['three', 3, 10], ['full', 52, 30]])('a deck of %s reshuffles with no seam, and no card twice running', async ([name, size, argument]) => {
  const result = joinsIn(await render(name, playFor, { argument }), `${size} cards`)
  expect(result.cards.length).toBeGreaterThan(size + 2)
  expectFairRounds(result.cards, size)
  expectNoSeam(result)
})

test('a deck of one card follows itself while its tail rings over', async () => {
  const { beats, left } = await render('one', playFor, { argument: 6 })
  expect(cardsIn(beats).length).toBeGreaterThan(4)
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  // The master itself has a step where its tail begins, so each second is compared inside its edges.
  for (const { frame: start } of beats.filter(({ beat }) => beat === 0).slice(1, -1)) {
    const error = peakOf(2000, RATE - 2000, frame => left[start + frame] - toneAt(frame / RATE) - tailAt(frame / RATE))
    expect(decibels(error / TONE_PEAK)).toBeLessThanOrEqual(WORST_ERROR_DB)
  }
})

describe('the music goes on with no seam', () => {
  test('through an outage longer than the buffer, and then the order resumes', async () => {
    const heard = await render('medium', async ({ host, play, wait, until }) => {
      // The last six have not been fetched when the outage begins.
      host.heldFrom = url => /card-([6-9]|1\d)/.test(url) ? 0 : Infinity
      const player = play()
      await wait(2)
      Object.assign(host, { heldFrom: () => Infinity, faultOf: () => 'no answer' })
      await wait(30)
      const { trouble, heard } = player.snapshot
      host.faultOf = () => undefined
      await until(() => !player.snapshot.heard.standIn)
      await wait(5)
      return { fault: trouble.fault, hadStandIn: !!heard.standIn, after: player.snapshot.trouble }
    }, { longest: 60 })
    const { cards, ...seam } = joinsIn(heard)
    expectNoSeam(seam)
    expect(heard.result).toEqual({ fault: 'network', hadStandIn: true })
    const firsts = [...new Set(cards)]
    expect(firsts).toEqual(range(firsts.length))
    expect(cards.length).toBeGreaterThan(firsts.length + 1)
    expect(cards.slice(-2)).toEqual(firsts.slice(-2))
    expect(cards.filter((card, index) => card === cards[index - 1])).toEqual([])
  })

  test.for([
    ['404', 'missing'], ['a truncated file', 'damaged'], ['a web page', 'damaged'], ['flipped bits', 'damaged'],
  ])('past a card that gives %s, which is left out', async ([argument, fault]) => {
    const heard = await render('short', async ({ host, play, wait, until }, fault) => {
      // MP3 has no checksum, so flipped bits would go unseen there.
      host.faultOf = url => url.includes('card-3') && (url.endsWith('mp3') && fault === 'flipped bits' ? 'a web page' : fault)
      const player = play()
      await until(() => player.snapshot.trouble)
      const { card, ...trouble } = player.snapshot.trouble
      await wait(2.5)
      return { slug: card.slug, ...trouble }
    }, { argument })
    const result = joinsIn(heard)
    expectNoSeam(result)
    expect(heard.result).toEqual({ slug: 'card-3', fault, isLeftOut: true })
    expect(result.cards.slice(0, 5)).toEqual([0, 1, 2, 4, 5])
  })

  test.for([['500', 'server'], ['a stalled reply', undefined], ['a broken connection', 'network']])(
    'while a card gives %s, and that card plays when it comes',
    async ([argument, fault]) => {
      const heard = await render('short', async ({ host, play, wait, until }, fault) => {
        host.faultOf = url => url.includes('card-2') && fault
        const player = play()
        await until(() => player.snapshot.trouble)
        const { card, ...trouble } = player.snapshot.trouble
        host.faultOf = () => undefined
        await until(() => player.snapshot.heard.index === 3)
        await wait(1)
        return { slug: card.slug, ...trouble }
      }, { argument })
      const result = joinsIn(heard)
      expectNoSeam(result)
      expect(heard.result).toEqual({ slug: 'card-2', fault, isLeftOut: false })
      expect(result.cards.join('')).toMatch(/^01[^2]+23/)
    },
  )
})
