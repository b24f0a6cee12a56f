import { realpathSync } from 'node:fs'
import type { Server } from 'node:http'
import type { Browser, BrowserContextOptions, CDPSession, Page } from 'playwright-core'
import { listen } from '../../press/site/server/listen.ts'
import { createSiteServer } from '../../press/site/server/site-server.ts'
import { launchChromium } from '../../tests/support/chromium.ts'
import { PHONE, SHORT_PHONE } from '../../tests/support/sites.ts'
import type { Speakers } from './speakers.ts'

export interface Link {
  bitsPerSecond: number
  /** Milliseconds */
  latency: number
}

/** With the browser's bars showing, at twice the density */
export const SHARP_PHONE: BrowserContextOptions = { ...SHORT_PHONE, deviceScaleFactor: 2 }

export const USUAL_LINK: Link = { bitsPerSecond: 1_600_000, latency: 150 }
export const THIN_LINK: Link = { bitsPerSecond: 400_000, latency: 400 }
/** A new browser is busy with itself for a moment. */
const SETTLE_MS = 1500

const NO_BUFFERS = { maxTotalBufferSize: 1, maxResourceBufferSize: 1 }

/** Through it, DevTools keeps every request and reply in the page's process, where they count as the page's own. */
export function playwrightSessionOf(page: Page): CDPSession {
  type Inner = { delegate: { _mainFrameSession: { _client: CDPSession } } }
  const { _connection: connection } = page as unknown as { _connection: { toImpl: (page: Page) => Inner } }
  return connection.toImpl(page).delegate._mainFrameSession._client
}

export interface Tab extends AsyncDisposable {
  browser: Browser
  page: Page
  devtools: CDPSession
}

/** Browsers whose sound is recorded, and the servers of the sites that they play. */
export class Rig implements Disposable {
  readonly speakers: Speakers
  readonly #servers: Server[] = []

  constructor(speakers: Speakers) {
    this.speakers = speakers
  }

  /** Returns the site's address. */
  async serve(siteDir: string): Promise<string> {
    this.#servers.push(createSiteServer(realpathSync(siteDir), '/'))
    return `${await listen(this.#servers.at(-1)!, '127.0.0.1', 0)}/`
  }

  /** Phone-sized, in a new browser: an old one would replay the last tab's buffered sound. */
  async newTab(options?: BrowserContextOptions): Promise<Tab> {
    const browser = await launchChromium([], { ignoreDefaultArgs: ['--mute-audio'], env: this.speakers.env })
    const page = await browser.newPage({ ...PHONE, ...options })
    page.on('pageerror', (error: Error) => console.error(error))
    await playwrightSessionOf(page).send('Network.enable', NO_BUFFERS)
    await page.waitForTimeout(SETTLE_MS)
    return { browser, page, devtools: await page.context().newCDPSession(page), [Symbol.asyncDispose]: () =>
      browser.close() }
  }

  [Symbol.dispose](): void {
    for (const server of this.#servers) server.close().closeAllConnections()
    this.speakers.close()
  }
}

export async function setLink({ devtools }: Tab, { bitsPerSecond, latency }: Link = USUAL_LINK): Promise<void> {
  await devtools.send('Network.enable', NO_BUFFERS)
  await devtools.send('Network.emulateNetworkConditions', {
    offline: false, latency, downloadThroughput: bitsPerSecond / 8, uploadThroughput: bitsPerSecond / 16,
  })
}

export async function processesOf({ browser }: Tab): Promise<{ id: number, type: string, cpuTime: number }[]> {
  const system = await browser.newBrowserCDPSession()
  return (await system.send('SystemInfo.getProcessInfo')).processInfo
}
