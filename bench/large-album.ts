// Builds an album of 1,000 cards, and while it plays, scrolls its whole queue and draws its spread's last card.
import { mkdtempSync, rmSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { LIMITS } from '../core/album/limits.ts'
import { encodeWav } from '../demo/wav.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { serveSite, shuffledeck } from '../tests/support/command.ts'
import { button, pressTool } from '../tests/support/sites.ts'
import { RATE, render, toneAt } from '../tests/support/signals.ts'

const album = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
await mkdir(join(album, 'content/cards'), { recursive: true })
await writeFile(join(album, 'content/album.json'), '{ "title": "A Thousand" }')
// The cards share their media, so that this times the pages and not the press.
await writeFile(join(album, 'tone.wav'), encodeWav([render(8, toneAt)], RATE))
await sharp({ create: { width: 500, height: 800, channels: 3, background: 'teal' } }).toFile(join(album, 'face.png'))
for (let card = 0; card < LIMITS.cards; card++) {
  const values = { title: `Card ${card}`, audio: 'tone.wav', front: 'face.png' }
  await writeFile(join(album, `content/cards/${card}.json`), JSON.stringify(values))
}

const started = performance.now()
const { status, stderr } = await shuffledeck('build', album)
if (status) throw new Error(stderr)
const buildSeconds = Math.round((performance.now() - started) / 1000)

const server = await serveSite(join(album, 'dist'))
const browser = await launchChromium()
const page = await browser.newPage({ viewport: { width: 390, height: 844 } })
await page.goto(server.url)
await page.getByRole('button', { name: 'Play', exact: true }).click()
await page.waitForTimeout(3000)
await pressTool(page, 'Queue')
const frames: number[] = await page.locator('.queue .scroller').evaluate(async (list: HTMLElement) => {
  const times: number[] = []
  while (list.scrollTop + list.clientHeight < list.scrollHeight - 1) {
    list.scrollTop += 100
    times.push(await new Promise(requestAnimationFrame))
  }
  return times.slice(1).map((time, frame) => Math.round(time - times[frame]!)).sort((a, b) => a - b)
})
const rows = await page.getByRole('listitem').count()
const spreading = performance.now()
await button(page, 'Spread').click()
await page.waitForFunction(() => document.querySelectorAll('[data-spread-card]').length > 990)
const spreadSeconds = (performance.now() - spreading) / 1000
await page.keyboard.press('End')
const drawn = await page.locator(':focus').getAttribute('data-spread-card')
await page.keyboard.press('Enter')
await page.locator(`[data-current][data-card="${drawn}"]`).waitFor()
console.table({
  'build, s': buildSeconds,
  'rows mounted': rows,
  'spread laid out, s': Number(spreadSeconds.toFixed(1)),
  'median frame, ms': frames[frames.length >> 1],
  '99th percentile frame, ms': frames[Math.floor(frames.length * 0.99)],
})

server.stop()
await browser.close()
rmSync(album, { recursive: true })
