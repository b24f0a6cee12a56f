import { mapValues } from 'lodash-es'
import type { Locator, Page } from 'playwright-core'
import { toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { RATE } from '../../tests/support/signals.ts'
import { button, slider } from '../../tests/support/sites.ts'
import { buildSite, demoCards, inOrder, slugAt, writeAlbum } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import { type Peer, peerAddress, writePeerSite } from '../rig/peers.ts'
import { slowTheLink } from '../rig/rig.ts'

/** Silent cards play first, so that the first sound is the jump's. There are more than any player preloads. */
const SILENT_CARDS = 4
const TARGETS = 2
const CARDS = SILENT_CARDS + TARGETS
const WAIT = 'tap to sound, ms'

/** Each in the mode and format in which it started soonest */
const PEERS: Record<string, Peer> = {
  'gapless.js': { player: 'gapless.js', format: 'mp3' },
  'Gapless-5': { player: 'Gapless-5', format: 'mp3', options: { useWebAudio: false, loadLimit: 1 } },
  'howler': { player: 'howler', format: 'mp3', options: { html5: true } },
}

/** Gets the page ready, and tells where to tap. */
type Aim = (page: Page, target: number) => Promise<{ control: Locator, share?: number }>

const inTheQueue: Aim = async (page, target) => {
  await button(page, 'Queue').click()
  return { control: page.getByRole('button', { name: `Piece ${slugAt(target)}` }) }
}
const onTheBar: Aim = async (page, target) => ({ control: slider(page, 'Place in the deck'), share: (target + 0.5) / CARDS })

export const jump: Row = async (rig, runs) => {
  const silent = { master: encodeWav([new Float32Array(toFrames(32))], RATE) }
  const cards = [...Array(SILENT_CARDS).fill(silent), ...(await demoCards()).slice(0, TARGETS)]
  const albums = { now: writeAlbum('jump-now', { skipOn: 'now' }, cards), beat: writeAlbum('jump-beat', {}, cards) }
  const [now, beat] = [await rig.serve(await buildSite(albums.now)), await rig.serve(await buildSite(albums.beat))]
  const theirs = await rig.serve(await writePeerSite(albums.now))

  function jumper(addressOf: (target: number) => string, aim: Aim): () => Promise<Reading> {
    let jumps = 0
    return async () => {
      const target = SILENT_CARDS + jumps++ % TARGETS
      await using tab = await rig.newTab()
      await tab.page.goto(addressOf(target))
      await button(tab.page, 'Play').click()
      await slowTheLink(tab)
      const { control, share = 0.5 } = await aim(tab.page, target)
      await control.scrollIntoViewIfNeeded()
      // Time to look the list over. The tap falls anywhere in a beat.
      await tab.page.waitForTimeout(3500 + 500 * Math.random())
      const { x, y, width, height } = (await control.boundingBox())!
      const [heard, tapped] = [rig.speakers.nextSound(), performance.now()]
      await tab.page.touchscreen.tap(x + width * share, y + height / 2)
      return { [WAIT]: await heard - tapped }
    }
  }

  const ours = {
    'Shuffledeck, queue, skipOn now': jumper(() => now + inOrder(CARDS), inTheQueue),
    'Shuffledeck, queue, on the beat': jumper(() => beat + inOrder(CARDS), inTheQueue),
    'Shuffledeck, nothing fetched, skipOn now': jumper(() => now + inOrder(CARDS), onTheBar),
  }
  const peers = mapValues(PEERS, peer => jumper(target => peerAddress(theirs, peer, target), async page => ({ control: button(page, 'Jump') })))
  const readings = await repeat(runs * TARGETS, { ...ours, ...peers })
  const fastest = Math.min(...Object.keys(peers).map(name => medianOf(readings[name]!, WAIT)))
  const targets = Object.keys(ours).map((name) => {
    const wait = medianOf(readings[name]!, WAIT)
    return { wanted: `${name}, no slower than the fastest peer`, found: `${tidy(wait)} ms against ${tidy(fastest)} ms`, holds: wait <= fastest }
  })
  return { readings, targets }
}
