import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { atMost, type Reading, repeat, type Row } from '../rig/figures.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { type Link, setLink } from '../rig/rig.ts'
import { secondsOfSilence } from '../rig/speakers.ts'

const POOR: Link = { bitsPerSecond: 96_000, latency: 300 }
/** The link falls long before the buffer is full. */
const GOOD_MS = 3000
const POOR_SECONDS = 120
const SILENCE = 'silence, s'
const STAND_INS = 'stand-ins and waits'
const CARDS = 'cards heard'

/** Runs in the page. Keeps each line that it shows above the title. */
function watchCaptions(): void {
  const caption = document.querySelector('.now-playing .eyebrow')!
  const seen = new Set([caption.textContent])
  new MutationObserver(() => seen.add(caption.textContent))
    .observe(caption, { subtree: true, childList: true, characterData: true })
  Object.assign(window, { seen })
}

export const poorLink: Row = async (rig, runs) => {
  const cards = (await demoCards()).slice(0, 8)
  const ours = await rig.serve(await buildSite('.'))
  const theirs = peerAddress(await rig.serve(await writePeerSite(writeAlbum('poor-link', {}, cards))), BARE_AUDIO)

  const listener = (address: string) => async (): Promise<Reading> => {
    await using tab = await rig.newTab()
    const { page } = tab
    await setLink(tab)
    await page.goto(address)
    await Promise.all([rig.speakers.nextSound(), button(page, 'Play').click()])
    await page.waitForTimeout(GOOD_MS)
    await setLink(tab, POOR)
    if (address === ours) await page.evaluate(watchCaptions)
    const reading = { [SILENCE]: secondsOfSilence(await rig.speakers.record(POOR_SECONDS)) }
    if (address !== ours) return reading
    const seen = await page.evaluate(() => [...(window as unknown as { seen: Set<string> }).seen])
    const standIns = seen.filter(text => text.includes('·')).length
    return { ...reading, [STAND_INS]: standIns, [CARDS]: seen.length - standIns }
  }

  const readings = await repeat(runs, { Shuffledeck: listener(ours), [BARE]: listener(theirs) })
  const worstOf = (name: string): number => Math.max(...readings.Shuffledeck!.map(run => run[name]!))
  const targets = [SILENCE, STAND_INS].map(name => atMost(0, `${name}, in the worst run`, worstOf(name)))
  return { readings, targets }
}
