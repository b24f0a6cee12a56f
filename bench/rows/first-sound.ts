import { gzipSync } from 'node:zlib'
import type { Response } from 'playwright-core'
import { fragmentOf } from '../../core/order/link.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards, slugAt, writeAlbum, writeThousand } from '../rig/albums.ts'
import { atMost, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { setLink, SHARP_PHONE } from '../rig/rig.ts'
import { openVisit } from '../rig/thumb.ts'

/** A 32 s card of the demo, whose files are of the median size */
export const FIRST_CARD = 'slow-volcano'
const THOUSAND = 'with 1,000 cards'
const WAIT = 'first sound, ms'
const SCRIPT = 'script before it, KB gzip'
const CARD = 'all controls work, ms'

export const firstSound: Row = async (rig, runs) => {
  const first = (await demoCards()).filter(({ master }) => master.includes(FIRST_CARD))
  const ours = await rig.serve(await buildSite('.')) + fragmentOf([{ slug: FIRST_CARD }])
  const large = await rig.serve(await buildSite(await writeThousand(first[0]!))) + fragmentOf([{ slug: slugAt(0) }])
  const theirs = peerAddress(await rig.serve(await writePeerSite(writeAlbum('first-sound', {}, first))), BARE_AUDIO)

  async function visit(address: string): Promise<Reading> {
    await using tab = await rig.newTab(SHARP_PHONE)
    const { page } = tab
    const replies: Response[] = []
    page.on('requestfinished', async request => replies.push((await request.response())!))
    await setLink(tab)
    await rig.speakers.silence()

    const heard = rig.speakers.nextSound()
    const { opened, tapAt } = await openVisit(tab, address)
    await tapAt('Play', 0)
    const wait = await heard - opened
    const before = replies.filter(reply => reply.url().endsWith('.js'))
    await (address !== theirs ? page.locator('.spread:enabled') : button(page, 'Play')).waitFor()
    const shown = performance.now() - opened
    const inline = await page.locator('script:not([src])').allTextContents()
    const fetched = await Promise.all(before.map(async reply => (await fetch(reply.url())).bytes()))
    const scripts = [...fetched, inline.join('')]
    const kilobytes = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000
    return { [WAIT]: wait, [SCRIPT]: kilobytes, ...address !== theirs && { [CARD]: shown } }
  }

  const readings = await repeat(runs, {
    Shuffledeck: () => visit(ours),
    [THOUSAND]: () => visit(large),
    [BARE]: () => visit(theirs),
  })
  return {
    readings,
    targets: [
      atMost(1.25, `the wait for the first sound, over that of ${BARE}`, ratioOf(readings, 'Shuffledeck', BARE, WAIT)),
      atMost(1.5, `the same, ${THOUSAND}`, ratioOf(readings, THOUSAND, BARE, WAIT)),
      atMost(149, SCRIPT, medianOf(readings.Shuffledeck!, SCRIPT)),
    ],
  }
}
