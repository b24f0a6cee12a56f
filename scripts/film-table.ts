// Films the demo for the README: npm run node -- scripts/film-table.ts. It needs the demo built, and FFmpeg.
import { execFileSync } from 'node:child_process'
import { realpathSync, writeFileSync } from 'node:fs'
import { mkdtempDisposable } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { listen } from '../press/site/server/listen.ts'
import { createSiteServer } from '../press/site/server/site-server.ts'
import { fragmentOf } from '../core/order/link.ts'

const VIEWPORT = { width: 844, height: 440 }
const OPENING = ['whale-road', 'fox-hours', 'night-balloon']

const server = createSiteServer(realpathSync('dist'), '/')
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
const page = await browser.newPage({ viewport: VIEWPORT })
await page.goto(`${await listen(server, '127.0.0.1', 0)}/${fragmentOf(OPENING.map(slug => ({ slug })))}`)
await page.waitForTimeout(4000)

await using folder = await mkdtempDisposable(join(tmpdir(), 'shuffledeck-'))
const frames: { file: string, time: number }[] = []
const devtools = await page.context().newCDPSession(page)
devtools.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
  frames.push({ file: join(folder.path, `${frames.length}.jpg`), time: metadata.timestamp! })
  writeFileSync(frames.at(-1)!.file, data, 'base64')
  devtools.send('Page.screencastFrameAck', { sessionId }).catch(() => {})
})
await devtools.send('Page.startScreencast', { format: 'jpeg', quality: 95 })
await page.waitForTimeout(700)
const PRESSES = { 'Play': 1300, 'Next': 1400, 'Spread': 1300, 'Card 22 of 50': 1600, 'Shuffle': 2900 }
for (const [name, wait] of Object.entries(PRESSES)) {
  await page.getByRole('button', { name, exact: true }).click()
  await page.waitForTimeout(wait)
}
await browser.close()
server.close()

const list = join(folder.path, 'frames.txt')
const entries = frames.map(({ file, time }, index) => {
  const until = frames[index + 1]?.time ?? time + 0.5
  return `file '${file}'\nduration ${until - time}\n`
})
writeFileSync(list, entries.join(''))
execFileSync('ffmpeg', [
  '-v', 'error', '-y', '-f', 'concat', '-safe', '0', '-i', list,
  '-vf', 'fps=12,scale=720:-1', '-c:v', 'libwebp_anim', '-quality', '45', '-loop', '0', 'docs/table.webp',
])
