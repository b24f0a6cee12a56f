import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect } from 'vitest'
import { scratchFolder, writeFiles } from './album.ts'
import { startCommand } from './command.ts'
import { DESKTOP, useBrowser } from './sites.ts'

function addressOf(server) {
  let errors = ''
  server.stderr.on('data', text => errors += text)
  return new Promise((resolve, reject) => {
    server.stdout.on('data', text => /http\S+/.test(text) && resolve(new URL(/http\S+/.exec(text)[0])))
    server.on('exit', () => reject(new Error(errors)))
  })
}

/** Runs `dev` for the tests around it, on a new folder. It can be stopped, and started again at the same address. */
export function useEditor(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
  const openPage = useBrowser()
  let server, address

  async function start(album = folder) {
    server = startCommand('dev', album, '--port', address?.port ?? '0')
    address = await addressOf(server)
  }

  async function stop() {
    if (server?.kill()) await once(server, 'exit')
  }

  async function open(path, device = DESKTOP) {
    const page = await openPage({ url: new URL(path, address).href, device, isEarly: true })
    await page.getByRole('heading', { level: 1 }).waitFor()
    return page
  }

  /** In the same browser as a page, so that the two share their storage */
  async function openBeside(page, path) {
    const [tab] = await Promise.all([page.waitForEvent('popup'), page.evaluate(path => void window.open(path), path)])
    await tab.getByRole('heading', { level: 1 }).waitFor()
    return tab
  }

  const write = files => writeFiles(folder, files)
  const has = file => existsSync(join(folder, file))
  const text = file => readFileSync(join(folder, file), 'utf8')
  const json = file => has(file) ? JSON.parse(text(file)) : undefined

  beforeAll(() => {
    write(files)
    return start()
  })
  afterAll(async () => {
    await stop()
    rmSync(folder, { recursive: true, force: true })
  })

  return {
    folder, start, stop, open, openBeside, write, has, text,
    card: slug => json(`content/cards/${slug}.json`),
    album: () => json('content/album.json'),
    pressed: async () => (await fetch(new URL('preview/album.json', address))).json(),
  }
}

export const box = (page, name) => page.getByRole('textbox', { name, exact: true })
export const link = (page, name) => page.getByRole('link', { name, exact: true })

/** Types into a box, and leaves it. */
export async function enter(page, name, text) {
  await box(page, name).fill(text)
  await box(page, name).blur()
}

export const isFocused = locator => locator.evaluate(element => element === document.activeElement)

/** Presses a control by keyboard. It must go, and leave the focus somewhere. */
export async function pressAway(control) {
  const element = await control.elementHandle()
  await element.press('Enter')
  await element.waitForElementState('hidden')
  expect(await control.page().evaluate(() => document.activeElement.tagName)).not.toBe('BODY')
}

export const asUploads = files => Object.entries(files)
  .map(([name, bytes]) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) }))

export async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded()
  const { x, y, width, height } = await locator.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

/** As from a file manager. Files that are named with a folder are dropped as that folder. */
export async function dropFiles(target, files) {
  const folder = writeFiles(scratchFolder(), files)
  const data = { items: [], files: readdirSync(folder).map(name => join(folder, name)), dragOperationsMask: 1 }
  const point = await middleOf(target)
  const browser = await target.page().context().newCDPSession(target.page())
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await browser.send('Input.dispatchDragEvent', { type, data, ...point })
  }
}

/** Drags, and does not let go. */
export async function hold(locator, across, down = 0) {
  const { mouse } = locator.page()
  const { x, y } = await middleOf(locator)
  await mouse.move(x, y)
  await mouse.down()
  await mouse.move(x + across, y + down, { steps: 4 })
}

export async function drag(locator, across, down) {
  await hold(locator, across, down)
  await locator.page().mouse.up()
}

export const overflowOf = page => page.evaluate(() => {
  const { scrollWidth, clientWidth } = document.documentElement
  return scrollWidth - clientWidth
})
