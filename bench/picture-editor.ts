// Takes docs/editor.webp from a few cards of the demo. Run `npm start` once first, which makes their files.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pick } from 'lodash-es'
import sharp from 'sharp'
import { readState } from '../press/editor/album-state.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { startServer } from '../tests/support/command.ts'

const CARDS = 6

const { source } = await readState(process.cwd())
const cards = source.cards.filter(({ values }) => values.pickup).slice(0, CARDS)
const album = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
for (const { sourceOf, master, front } of cards) {
  for (const file of [sourceOf('title').file, master.file, front!.file]) cpSync(file, join(album, file))
}
writeFileSync(join(album, 'content/album.json'), JSON.stringify(pick(source.values, 'title', 'bpm')))

const server = await startServer('dev', album) as { url: string, stop: () => void }
const browser = await launchChromium()
const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, deviceScaleFactor: 1.5 })
await page.goto(`${server.url}edit/`)
await page.getByText('Checking the joins').waitFor({ state: 'hidden' })
await page.goto(`${server.url}edit/cards/${cards[0]!.slug}/`)
await page.getByRole('button', { name: 'Loop the join' }).click()
await page.waitForTimeout(2500)
await page.evaluate(() => scrollTo(0, 0))
await sharp(await page.screenshot()).webp({ quality: 80 }).toFile('docs/editor.webp')

await browser.close()
server.stop()
rmSync(album, { recursive: true, maxRetries: 5 })
