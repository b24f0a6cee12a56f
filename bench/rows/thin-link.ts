import { fragmentOf } from '../../core/order/link.ts'
import { buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { atMost, type Reading, repeat, type Row } from '../rig/figures.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { setLink, SHARP_PHONE, THIN_LINK } from '../rig/rig.ts'
import { secondsOfSilence } from '../rig/speakers.ts'
import { openVisit } from '../rig/thumb.ts'
import { FIRST_CARD } from './first-sound.ts'

/** The first comes before anything but the HTML. The later ones come while the back, and Vue, are on their way. */
const TAPS_MS = [500, 3000, 6000]
/** All of the page has come by then. */
const SECONDS = 24
const WAIT = 'first sound, ms'
const SILENCE = 'silence after it, s'
const WHOLE = 'all controls work, ms'

export const thinLink: Row = async (rig, runs) => {
  const first = (await demoCards()).filter(({ master }) => master.includes(FIRST_CARD))
  const ours = await rig.serve(await buildSite('.')) + fragmentOf([{ slug: FIRST_CARD }])
  const theirs = peerAddress(await rig.serve(await writePeerSite(writeAlbum('first-sound', {}, first))), BARE_AUDIO)

  const listener = (address: string, tapMs: number) => async (): Promise<Reading> => {
    await using tab = await rig.newTab(SHARP_PHONE)
    await setLink(tab, THIN_LINK)
    await rig.speakers.silence()
    const heard = rig.speakers.nextSound()
    const { opened, tapAt } = await openVisit(tab, address)
    const joined = address === ours && tab.page.locator('.spread:enabled').waitFor().then(() => performance.now())
    await tapAt('Play', tapMs)
    const wait = await heard - opened
    const silence = secondsOfSilence(await rig.speakers.record(SECONDS))
    return { [WAIT]: wait, [SILENCE]: silence, ...joined && { [WHOLE]: await joined - opened } }
  }

  const taps = Object.fromEntries(TAPS_MS.map(time => [`Play at ${time} ms`, listener(ours, time)]))
  const readings = await repeat(runs, { ...taps, [BARE]: listener(theirs, TAPS_MS[0]!) })
  const silences = Object.keys(taps).flatMap(name => readings[name]!.map(run => run[SILENCE]!))
  return { readings, targets: [atMost(0, `${SILENCE}, in the worst run`, Math.max(...silences))] }
}
