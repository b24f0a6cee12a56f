import { gzipSync } from 'node:zlib'
import type { Response } from 'playwright-core'
import { fragmentOf } from '../../core/order/link.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import { slowTheLink } from '../rig/rig.ts'

/** A 32 s card of the demo, whose MP3 is of the median size */
const FIRST_CARD = 'slow-volcano'
const [WAIT, SCRIPT, SQLITE] = ['first sound, ms', 'script, KB gzip', 'SQLite files']

/** Runs in the page. Where the player would fetch its first card, plain howler plays that card's MP3. */
function playWithHowlerInstead(): void {
  const { fetch } = window
  let cards: { sound: { opus: string, mp3: string } }[]
  let hasStarted = false
  window.fetch = async (url, options) => {
    if (!/\.(?:opus|mp3)$/.test(String(url))) {
      const reply = await fetch(url, options)
      if (String(url).includes('album.')) ({ cards } = await reply.clone().json())
      return reply
    }
    const card = cards.find(({ sound }) => String(url).endsWith(sound.opus))
    if (card && !hasStarted) new window.Howl({ src: [card.sound.mp3] }).play()
    hasStarted ||= !!card
    return new Promise(() => {})
  }
}

export const firstSound: Row = async (rig, runs) => {
  await demoCards()
  const address = await rig.serve(await buildSite('.')) + fragmentOf([{ slug: FIRST_CARD }])

  async function visit(change?: () => void): Promise<Reading> {
    await using tab = await rig.newTab()
    const { page } = tab
    const replies: Response[] = []
    page.on('response', reply => replies.push(reply))
    if (change) await page.addInitScript(change)
    await slowTheLink(tab)
    await rig.speakers.silence()

    const [heard, opened] = [rig.speakers.nextSound(), performance.now()]
    await page.goto(address, { waitUntil: 'commit' })
    await button(page, 'Play').click()
    const wait = await heard - opened
    const before = [...replies]
    const scripts = await Promise.all(before.filter(reply => reply.url().endsWith('.js')).map(reply => reply.body()))
    const inline = (await page.locator('script:not([src])').allTextContents()).join('')
    return {
      [WAIT]: wait,
      [SCRIPT]: [...scripts, inline].reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000,
      [SQLITE]: before.filter(reply => /sqlite|wasm|__nuxt_content/.test(reply.url())).length,
    }
  }

  const readings = await repeat(runs, { Shuffledeck: () => visit(), howler: () => visit(playWithHowlerInstead) })
  const ratio = medianOf(readings.Shuffledeck!, WAIT) / medianOf(readings.howler!, WAIT)
  const [script, sqlite] = [medianOf(readings.Shuffledeck!, SCRIPT), medianOf(readings.Shuffledeck!, SQLITE)]
  return {
    readings,
    targets: [
      { wanted: 'first sound in at most 0.5 of plain howler\'s time', found: tidy(ratio), holds: ratio <= 0.5 },
      { wanted: 'at most 150 KB of script, and no SQLite', found: `${tidy(script)} KB, ${sqlite} SQLite files`, holds: script <= 150 && !sqlite },
    ],
  }
}
