// Times a save in `dev`, from leaving a box or saving a file until each page has it. See docs/performance.md.
import { linkSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { mapValues, range } from 'lodash-es'
import type { Page } from 'playwright-core'
import { DEMO_CARDS } from '../demo/deck.ts'
import { composeCard, SAMPLE_RATE } from '../demo/music/index.ts'
import { encodeWav } from '../demo/wav.ts'
import { plainImage, writeFiles } from '../tests/support/album.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { startServer } from '../tests/support/command.ts'
import { median } from './rig/figures.ts'

const RUNS = 9
const DECKS = [52, 520]
const REST_MS = 1500

/** The cards share one master of 32 s and one picture, so that the first pressing is quick. */
async function writeAlbum(cards: number): Promise<string> {
  const album = writeFiles(mkdtempSync(join(tmpdir(), 'shuffledeck-')), {
    'content/album.json': { title: 'Bench', bpm: 120, orders: [{ title: 'One', cards: ['card-0'] }] },
    'assets/audio/card-0.wav': encodeWav(composeCard(DEMO_CARDS[0]!), SAMPLE_RATE),
    'assets/fronts/card-0.png': await plainImage(1000, 1600),
  })
  mkdirSync(join(album, 'content/cards'))
  for (const index of range(cards)) {
    const card = { title: `Card ${index}`, duration: '15 bars', notes: 'A line of its lyrics\n'.repeat(12) }
    writeFileSync(join(album, `content/cards/card-${index}.json`), JSON.stringify(card, null, 2))
    for (const file of index ? ['audio/card-0.wav', 'fronts/card-0.png'] : []) {
      linkSync(join(album, 'assets', file), join(album, 'assets', file.replace('0', String(index))))
    }
  }
  return album
}

/** Settles with the time at which the text is in the page. A tab that is not in front draws only once a second. */
function whenShown(page: Page, selector: string, text: string): Promise<number> {
  return page.evaluate(([selector, text]) => new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector!)?.textContent.includes(text!)) return
      observer.disconnect()
      resolve(Date.now())
    })
    observer.observe(document.body, { subtree: true, childList: true, characterData: true })
  }), [selector, text])
}

/** Runs in the page. Notes when decoded sound is first put on the audio clock after each call of `listen`. */
function watchStarts(): void {
  const { start } = AudioBufferSourceNode.prototype
  const known = new WeakSet<AudioBuffer>()
  let onStart: ((time: number) => void) | undefined
  Object.assign(window, { listen: () => new Promise(resolve => onStart = resolve) })
  AudioBufferSourceNode.prototype.start = function (when = 0, ...rest) {
    if (this.buffer && !known.has(this.buffer)) onStart?.(Date.now() + 1000 * (when - this.context.currentTime))
    if (this.buffer) known.add(this.buffer)
    start.call(this, when, ...rest)
  }
}

/** Gives the time at which the box was left. */
async function save(editor: Page, name: string, text: string): Promise<() => Promise<number>> {
  const box = editor.getByRole('textbox', { name, exact: true })
  await box.fill(text)
  await editor.waitForTimeout(REST_MS)
  return () => box.evaluate((input: HTMLElement) => {
    input.blur()
    return Date.now()
  })
}

async function measure(cards: number): Promise<Record<string, string>> {
  const album = await writeAlbum(cards)
  const server = await startServer('dev', album)
  const browser = await launchChromium()
  const context = await browser.newContext()
  const table = await context.newPage()
  const editor = await context.newPage()
  await editor.addInitScript(watchStarts)
  await table.goto(`${server.url}orders/one/`)
  await table.getByRole('button', { name: 'Play', exact: true }).click()
  await table.getByRole('button', { name: 'Pause', exact: true }).click()
  await editor.goto(`${server.url}edit/cards/card-0/`)
  const times: Record<string, number[]> = {}
  const note = (name: string, time: number): void => void (times[name] ??= []).push(time)

  async function timeTitle(how: string, title: string, change: () => number | Promise<number>): Promise<void> {
    const shown = [whenShown(editor, 'h1', title), whenShown(table, '.now-playing', title)]
    await editor.waitForTimeout(100)
    const start = await change()
    note(`title ${how}, in the editor`, await shown[0]! - start)
    note(`title ${how}, on the table`, await shown[1]! - start)
  }

  for (const run of range(RUNS)) {
    await timeTitle('typed', `Typed ${run}`, await save(editor, 'Title', `Typed ${run}`))
    await editor.waitForTimeout(REST_MS)
    await timeTitle('saved by hand', `Saved ${run}`, () => {
      const file = join(album, 'content/cards/card-0.json')
      writeFileSync(file, readFileSync(file, 'utf8').replace(`Typed ${run}`, `Saved ${run}`))
      return Date.now()
    })
  }

  for (const run of range(RUNS)) {
    const bars = run % 2 ? 15 : 16
    const leave = await save(editor, 'Duration', `${bars} bars`)
    // The table takes the album from the same news as the editor, and shows its length once it has.
    const taken = whenShown(table, 'main', `0:${2 * bars}`)
    const sounding = editor.evaluate(() => (window as unknown as { listen: () => Promise<number> }).listen())
    const start = await leave()
    await taken
    await editor.evaluate(() => document.querySelector<HTMLElement>('.play')!.click())
    note('length typed, to its first sound', Math.round(await sounding - start))
    await editor.getByRole('button', { name: 'Stop the loop' }).click()
  }

  await browser.close()
  server.stop()
  rmSync(album, { recursive: true, maxRetries: 5 })
  return mapValues(times, runs => `${median(runs)} ms, at worst ${Math.max(...runs)}`)
}

for (const cards of DECKS) {
  console.log(`${cards} cards`)
  console.table(await measure(cards))
}
