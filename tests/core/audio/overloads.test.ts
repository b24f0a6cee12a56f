import { expect, test } from 'vitest'
import { limit } from '../../../core/export/limit.ts'
import { peakOf, RATE, sharpestBend } from '../../support/signals.ts'
import { useRenderer } from './support/renderer.ts'

const render = useRenderer()
const peakIn = samples => peakOf(0, samples.length, frame => samples[frame])

/** The limiter reads samples in no other way, so with this it hears silence and leaves the sum alone. */
const deafen = () => AudioBuffer.prototype.copyFromChannel = () => {}

/** The sound as it is played, and as it would be with no limiter */
async function renderBoth(name, script) {
  const { left: played } = await render(name, script)
  const { left: sum } = await render(name, `stage => ((${deafen})(), (${script})(stage))`)
  return { played, sum }
}

const SCRIPTS = {
  'tails, pickups and three cards at once': async ({ play, wait }) => {
    play()
    await wait(14)
  },
  'a skip with a pickup, and one that takes an overlap away': async ({ album, play, wait, until }) => {
    album.skipOn = 'bar'
    const player = play({ order: [3, 4, 5, 0].map(card => album.cards[card]) })
    await until(() => player.position() > 0.7)
    player.next()
    await until(() => player.snapshot.heard.index === 1 && player.position() > 2.3)
    player.reorder([3, 4, 0, 5].map(card => album.cards[card]))
    await wait(3)
  },
  'seeks into and out of a pickup': async ({ album, play, wait }) => {
    const player = play({ order: [3, 4, 5].map(card => album.cards[card]) })
    for (const time of [2.3, 0.5, 2.05, 2.55]) {
      await wait(0.35)
      player.seek(time)
    }
    await wait(2)
  },
  'pauses inside an overlap': async ({ play, wait }) => {
    const player = play()
    await wait(3.2)
    for (const length of [0.03, 0.5, 0.1]) {
      player.pause()
      await wait(length)
      player.play()
      await wait(0.2)
    }
    await wait(1)
  },
  'a stand-in, and the card that was late': async ({ album, host, play, wait, until }) => {
    host.faultOf = url => url.includes('card-6') && '500'
    const player = play({ order: [0, 1, 6, 2, 3, 4, 5].map(card => album.cards[card]) })
    await until(() => player.snapshot.heard.standIn)
    host.faultOf = () => undefined
    await until(() => player.snapshot.heard.index === 2)
    await wait(1.5)
  },
  'slices that come late over a poor link': async ({ host, play, wait }) => {
    Object.assign(host, { bytesPerSecond: 7000, latencyMs: () => 400 })
    play()
    await wait(16)
  },
  'a frozen page': async ({ play, wait, freeze }) => {
    play()
    await wait(2)
    await freeze(6)
  },
}

test.for(Object.keys(SCRIPTS))('with %s, the player dips just as Download would', async (name) => {
  const { played, sum } = await renderBoth('loud', SCRIPTS[name])
  expect(peakIn(sum)).toBeGreaterThan(1.3)
  expect(peakIn(played)).toBeLessThanOrEqual(1)
  const [[wanted]] = await Array.fromAsync(limit([[sum, sum.slice()]]))
  // The recording ends before the limiter's last look ahead.
  expect(peakOf(0, played.length - RATE / 50, frame => played[frame] - wanted[frame])).toBeLessThan(0.001)
})

test('an album with no overload is played at its own level, sample for sample', async () => {
  const { played, sum } = await renderBoth('pickups', async ({ play, wait }) => {
    play()
    await wait(8)
  })
  expect(peakIn(sum)).toBeGreaterThan(0.6)
  // Chromium adds its voices up in no fixed order, which moves a float's last bit.
  expect(peakOf(0, sum.length, frame => played[frame] - sum[frame])).toBeLessThan(1e-7)
})

test.for(['opus', 'mp3'])('as %s, a master that passes full scale is lowered and not cut flat', async (format) => {
  const { left } = await render('hot', async ({ play, wait }) => {
    play()
    await wait(1.5)
  }, { lacksOpus: format === 'mp3' })
  expect(peakIn(left)).toSatisfy(peak => peak > 0.95 && peak <= 1)
  // A flat peak would bend by 0.03.
  expect(sharpestBend(left.subarray(RATE / 2))).toBeLessThan(0.01)
})
