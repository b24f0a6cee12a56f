import { mapValues } from 'lodash-es'
import type { Locator, Page } from 'playwright-core'
import { toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { RATE } from '../../tests/support/signals.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards, inOrder, slugAt, writeAlbum } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import { type Peer, peerAddress, writePeerSite } from '../rig/peers.ts'
import { slowTheLink } from '../rig/rig.ts'

/** Silent cards play first, so that the first sound is the jump's. There are more than any player preloads. */
const SILENT_CARDS = 4
const JUMPS_A_RUN = 3
const WAIT = 'tap to sound, ms'

/** Each in its streaming mode, with the format in which it started soonest */
const PEERS: Record<string, Peer> = {
  'gapless.js': { player: 'gapless.js', format: 'opus' },
  'Gapless-5': { player: 'Gapless-5', format: 'opus' },
  'howler': { player: 'howler', format: 'opus', options: { html5: true } },
}

async function queueRow(page: Page, target: number): Promise<Locator> {
  await button(page, 'Queue').click()
  return page.getByRole('button', { name: `Piece ${slugAt(target)}` })
}

export const jump: Row = async (rig, runs) => {
  const silent = { master: encodeWav([new Float32Array(toFrames(32))], RATE) }
  const cards = [...Array(SILENT_CARDS).fill(silent), ...(await demoCards()).slice(0, JUMPS_A_RUN)]
  const [atOnce, onTheBeat] = [writeAlbum('jump-now', { skipOn: 'now' }, cards), writeAlbum('jump-beat', {}, cards)]
  const sites = { 'Shuffledeck, skipOn now': await rig.serve(await buildSite(atOnce)), 'Shuffledeck, skipOn beat': await rig.serve(await buildSite(onTheBeat)) }
  const theirs = await rig.serve(await writePeerSite(atOnce))

  function jumper(addressOf: (target: number) => string, findControl: (page: Page, target: number) => Promise<Locator>): () => Promise<Reading> {
    let jumps = 0
    return async () => {
      const target = SILENT_CARDS + jumps++ % JUMPS_A_RUN
      await using tab = await rig.newTab()
      await tab.page.goto(addressOf(target))
      await button(tab.page, 'Play').click()
      const control = await findControl(tab.page, target)
      await control.scrollIntoViewIfNeeded()
      await slowTheLink(tab)
      // The tap falls anywhere in a beat.
      await tab.page.waitForTimeout(2500 + 500 * Math.random())
      const { x, y, width, height } = (await control.boundingBox())!
      const [heard, tapped] = [rig.speakers.nextSound(), performance.now()]
      await tab.page.touchscreen.tap(x + width / 2, y + height / 2)
      return { [WAIT]: await heard - tapped }
    }
  }

  const readings = await repeat(runs * JUMPS_A_RUN, {
    ...mapValues(sites, site => jumper(() => site + inOrder(cards.length), queueRow)),
    ...mapValues(PEERS, peer => jumper(target => peerAddress(theirs, peer, target), async page => button(page, 'Jump'))),
  })
  const fastest = Math.min(...Object.keys(PEERS).map(name => medianOf(readings[name]!, WAIT)))
  const targets = Object.keys(sites).map((name) => {
    const wait = medianOf(readings[name]!, WAIT)
    return { wanted: `${name}, no slower than the fastest peer`, found: `${tidy(wait)} ms against ${tidy(fastest)} ms`, holds: wait <= fastest }
  })
  return { readings, targets }
}
