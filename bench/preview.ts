// Times the live preview, from a file's saving to the page's showing it, on a copy of the demo album.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DEMO_CARDS } from '../demo/deck.ts'
import { composeCard, SAMPLE_RATE } from '../demo/music/index.ts'
import { encodeWav } from '../demo/wav.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { startServer } from '../tests/support/command.ts'

const RUNS = 5

const album = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
for (const folder of ['content', 'assets', '.shuffledeck/cache']) cpSync(folder, join(album, folder), { recursive: true })
const server = await startServer('dev', album)
const browser = await launchChromium()
const page = await browser.newPage()
await page.goto(server.url)

async function millisecondsUntil(text: string, edit: () => void): Promise<number> {
  await page.waitForTimeout(3000)
  const start = performance.now()
  edit()
  await page.waitForFunction((wanted: string) => document.querySelector('.now-playing')?.textContent.includes(wanted), text, { polling: 20 })
  return Math.round(performance.now() - start)
}

const cardFile = join(album, 'content/cards/new.json')
const sound = composeCard(DEMO_CARDS[0]!)
const runs = []
for (let run = 0; run < RUNS; run++) {
  // Each run's master differs, or the cache would have it.
  const master = encodeWav(sound.map(channel => channel.map(sample => sample * (0.9 - run / 100))), SAMPLE_RATE)
  runs.push({
    'add a 32 s card, ms': await millisecondsUntil('Added', () => {
      writeFileSync(join(album, 'assets/audio/new.wav'), master)
      writeFileSync(cardFile, '{ "title": "Added", "duration": 32 }')
    }),
    'retitle it, ms': await millisecondsUntil('Retitled', () => writeFileSync(cardFile, '{ "title": "Retitled", "duration": 32 }')),
    'remove it, ms': await millisecondsUntil(`of ${DEMO_CARDS.length}`, () => rmSync(cardFile)),
  })
}
console.table(runs)

server.stop()
await browser.close()
rmSync(album, { recursive: true })
