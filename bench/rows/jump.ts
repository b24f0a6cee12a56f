import type { Locator, Page } from 'playwright-core'
import { toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { RATE } from '../../tests/support/signals.ts'
import { button, pressTool, slider } from '../../tests/support/sites.ts'
import { buildSite, demoCards, inOrder, longMaster, slugAt, writeAlbum } from '../rig/albums.ts'
import { atMost, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { setLink } from '../rig/rig.ts'

/** Silence plays first, so that the first sound is the jump's. There is more of it than any player fetches ahead. */
const SILENT_CARDS = 4
const TARGETS = 2
const CARDS = SILENT_CARDS + TARGETS
const LONG_CARD = 420
const SILENT_PART = 120
const FAR = 336
const WAIT = 'tap to sound, ms'

/** Gets the page ready, and tells where to tap. */
type Aim = (page: Page, target: number) => Promise<{ control: Locator, share?: number }>

const inTheQueue: Aim = async (page, target) => {
  await pressTool(page, 'Queue')
  return { control: page.getByRole('button', { name: `Piece ${slugAt(target)}` }) }
}
const onTheBar: Aim = async (page, target) => {
  await button(page, 'More').click()
  return { control: slider(page, 'Place in the deck'), share: (target + 0.5) / CARDS }
}
const onTheWaveform: Aim = async (page, time) => ({ control: slider(page, 'Seek'), share: time / LONG_CARD })
const onButton = (name: string): Aim => async page => ({ control: button(page, name) })

export const jump: Row = async (rig, runs) => {
  const silent = { master: encodeWav([new Float32Array(toFrames(32))], RATE) }
  const cards = [...Array(SILENT_CARDS).fill(silent), ...(await demoCards()).slice(0, TARGETS)]
  const albums = {
    now: writeAlbum('jump-now', { skipOn: 'now' }, cards),
    beat: writeAlbum('jump-beat', {}, cards),
    long: writeAlbum('seek', { skipOn: 'now' }, [{ master: await longMaster(LONG_CARD, 0, SILENT_PART) }]),
  }
  const serveOurs = async (albumDir: string): Promise<string> =>
    await rig.serve(await buildSite(albumDir)) + inOrder(CARDS)
  const now = await serveOurs(albums.now)
  const beat = await serveOurs(albums.beat)
  const long = await serveOurs(albums.long)
  const theirs = await rig.serve(await writePeerSite(albums.now))
  const theirsLong = await rig.serve(await writePeerSite(albums.long))

  function tapper(
    addressOf: (target: number) => string, aim: Aim, targetOf: (turn: number) => number,
  ): () => Promise<Reading> {
    let turns = 0
    return async () => {
      const target = targetOf(turns++)
      await using tab = await rig.newTab()
      await setLink(tab)
      await tab.page.goto(addressOf(target))
      await button(tab.page, 'Play').click()
      const { control, share = 0.5 } = await aim(tab.page, target)
      await control.scrollIntoViewIfNeeded()
      // Time to look the list over. The tap falls anywhere in a beat.
      await tab.page.waitForTimeout(4500 + 500 * Math.random())
      const { x, y, width, height } = (await control.boundingBox())!
      const heard = rig.speakers.nextSound()
      const tapped = performance.now()
      await tab.page.touchscreen.tap(x + width * share, y + height / 2)
      return { [WAIT]: await heard - tapped }
    }
  }

  const card = (turn: number): number => SILENT_CARDS + turn % TARGETS
  const time = (turn: number): number => FAR + 2 * turn
  const readings = await repeat(runs * TARGETS, {
    'jump': tapper(() => now, onTheBar, card),
    [`jump, ${BARE}`]: tapper(target => peerAddress(theirs, BARE_AUDIO, target), onButton('Jump'), card),
    'seek': tapper(() => long, onTheWaveform, time),
    [`seek, ${BARE}`]: tapper(target => peerAddress(theirsLong, BARE_AUDIO, target), onButton('Seek'), time),
    'jump from the queue': tapper(() => now, inTheQueue, card),
    'jump on the beat': tapper(() => beat, onTheBar, card),
  })
  const targets = ['jump', 'seek'].map(move =>
    atMost(0.85, `a ${move}, over that of ${BARE}`, ratioOf(readings, move, `${move}, ${BARE}`, WAIT)))
  return { readings, targets }
}
