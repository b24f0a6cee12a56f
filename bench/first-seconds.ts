// Films the demo's first seconds as a strip of frames: npm run node -- bench/first-seconds.ts [--tap] [--thin]
// With --tap, the card is tapped at 0.5 s. The link is the slow one, or with --thin the thin one.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import sharp from 'sharp'
import { BENCH_DIR, buildSite, demoCards } from './rig/albums.ts'
import { Rig, setLink, SHARP_PHONE, THIN_LINK, USUAL_LINK } from './rig/rig.ts'
import { Speakers } from './rig/speakers.ts'
import { openVisit } from './rig/thumb.ts'

const SECONDS = 5
const EVERY = 0.25
const TILE = { width: 195, height: 332 }
const COLUMNS = 10

using rig = new Rig(await Speakers.open())
await demoCards()
const address = await rig.serve(await buildSite('.'))
await using tab = await rig.newTab(SHARP_PHONE)
const { page, devtools } = tab
const frames: { time: number, picture: Buffer }[] = []
devtools.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
  frames.push({ time: metadata.timestamp!, picture: Buffer.from(data, 'base64') })
  devtools.send('Page.screencastFrameAck', { sessionId }).catch(() => {})
})
await setLink(tab, process.argv.includes('--thin') ? THIN_LINK : USUAL_LINK)
await devtools.send('Page.startScreencast', { format: 'jpeg', quality: 90 })
const { tapAt } = await openVisit(tab, address)
if (process.argv.includes('--tap')) await tapAt('card', 500)
await page.waitForTimeout(1000 * SECONDS)
const opened = await page.evaluate(() => performance.timeOrigin / 1000)

const tiles = await Promise.all(range(EVERY, SECONDS + EVERY / 2, EVERY).map(async (time, index) => {
  const { picture } = frames.findLast(frame => frame.time <= opened + time) ?? frames[0]!
  const input = await sharp(picture).resize(TILE).toBuffer()
  return { input, left: index % COLUMNS * TILE.width, top: Math.floor(index / COLUMNS) * TILE.height }
}))
const size = { width: COLUMNS * TILE.width, height: Math.ceil(tiles.length / COLUMNS) * TILE.height }
mkdirSync(BENCH_DIR, { recursive: true })
const file = join(BENCH_DIR, 'first-seconds.png')
await sharp({ create: { ...size, channels: 3, background: 'white' } }).composite(tiles).toFile(file)
console.log(`One frame every ${EVERY} s is in ${file}`)
