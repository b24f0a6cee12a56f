import { partyFragmentOf } from '../../core/party/link.ts'
import { fetchAlbum, fetchRelease } from '../../core/release.ts'
import { SAMPLE_RATE, type Seconds } from '../../core/units.ts'
import { letSoundCardLag, setClockWrong } from '../../tests/support/clocks.ts'
import { locate } from '../../tests/support/signals.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite } from '../rig/albums.ts'
import { startDistantHost } from '../rig/distant-host.ts'
import { atMost, median, type Reading, repeat, type Row } from '../rig/figures.ts'
import { setLink, type Tab } from '../rig/rig.ts'

const LENGTH: Seconds = 600
const BETWEEN_READINGS: Seconds = 15
const CLOCK_ERROR_MS = 45_000
const ONE_WAY_MS = 75
/** Parts in a million. Left alone, it would come to 120 ms. */
const DRIFT = 200
const SEARCHED = SAMPLE_RATE / 4
const WORST = 'worst, ms'

/** Runs in the page. Both browsers play into one pair of speakers, each on its own side. */
function playOnOneSide(side: number): void {
  const { connect } = AudioNode.prototype
  AudioNode.prototype.connect = function (this: AudioNode, target: AudioNode) {
    if (!(target instanceof AudioDestinationNode)) return Reflect.apply(connect, this, [target])
    const merger = new ChannelMergerNode(this.context, { numberOfInputs: 2 })
    Reflect.apply(connect, this, [merger, 0, side])
    return Reflect.apply(connect, merger, [target])
  } as typeof connect
}

/** Gives how long the music took to come after Join. */
async function join({ page }: Tab, address: string, side: number): Promise<number> {
  await page.addInitScript(playOnOneSide, side)
  await page.addInitScript(letSoundCardLag)
  await page.addInitScript(setClockWrong, side ? CLOCK_ERROR_MS : -CLOCK_ERROR_MS)
  await page.goto(address)
  await button(page, 'Join').click()
  const pressed = performance.now()
  await page.locator('[data-turning], [data-swipable]').first().waitFor()
  return performance.now() - pressed
}

export const party: Row = async (rig, runs) => {
  const site = await rig.serve(await buildSite('.'))
  const { cards } = await fetchAlbum(site + (await fetchRelease(site)).album)

  /** By how many milliseconds the right side is ahead of the left */
  async function measureLead(): Promise<number> {
    const { left, right } = await rig.speakers.record(1)
    const { frame, likeness } = locate(left, right.subarray(SEARCHED, 2 * SEARCHED), 0, 2 * SEARCHED)
    if (likeness < 0.5) throw new Error('The two browsers are not playing the same music.')
    return 1000 * (frame - SEARCHED) / SAMPLE_RATE
  }

  async function attend(isDistant: boolean): Promise<Reading> {
    using distant = await startDistantHost(site, ONE_WAY_MS)
    await using first = await rig.newTab()
    await using second = await rig.newTab()
    await setLink(second, isDistant ? { bitsPerSecond: 1_600_000, latency: 0 } : undefined)
    const fragment = partyFragmentOf(cards, Date.now() / 1000 - 100)
    await join(first, site + fragment, 0)
    const wait = await join(second, (isDistant ? distant.address : site) + fragment, 1)

    // The second sound card only says that it falls behind. So its music should come to lead by as much.
    const drift = isDistant ? DRIFT / 1e6 : 0
    const since = Date.now()
    await second.page.evaluate((drift) => {
      const from = performance.now()
      Object.assign(window, { soundCardLag: () => drift * (performance.now() - from) / 1000 })
    }, drift)
    const errors: number[] = []
    for (let time = 1; time <= LENGTH + 1; time += BETWEEN_READINGS) {
      await first.page.waitForTimeout(Math.max(0, since + 1000 * time - Date.now()))
      errors.push(await measureLead() - drift * 1000 * time)
    }
    console.error(errors.map(Math.round).join(' '))
    const sizes = errors.map(Math.abs)
    return {
      'apart at first, ms': sizes[0]!,
      'at the end, ms': sizes.at(-1)!,
      'median, ms': median(sizes),
      [WORST]: Math.max(...sizes),
      'from Join to the music, ms': wait,
    }
  }

  const readings = await repeat(runs, {
    'the slow link': () => attend(false),
    'a distant host, and a sound card that drifts': () => attend(true),
  })
  const targets = Object.entries(readings).map(([name, runs]) =>
    atMost(50, `milliseconds apart at worst, with ${name}`, Math.max(...runs.map(run => run[WORST]!))))
  return { readings, targets }
}
