import type { Browser, CDPSession, Page } from 'playwright-core'
import { launchChromium } from '../../tests/support/chromium.ts'
import { serveSite } from '../../tests/support/command.ts'
import { PHONE } from '../../tests/support/sites.ts'
import { Speakers } from './speakers.ts'

const SLOW_LINK = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 }

export interface Tab extends AsyncDisposable {
  page: Page
  devtools: CDPSession
}

/** One browser whose sound is recorded, and the servers of the sites that it plays. */
export class Rig implements AsyncDisposable {
  readonly speakers: Speakers
  readonly browser: Browser
  readonly #servers: { stop: () => void }[] = []

  private constructor(speakers: Speakers, browser: Browser) {
    this.speakers = speakers
    this.browser = browser
  }

  static async open(): Promise<Rig> {
    const speakers = await Speakers.open()
    return new Rig(speakers, await launchChromium([], { ignoreDefaultArgs: ['--mute-audio'], env: speakers.env }))
  }

  /** Returns the site's address. */
  async serve(siteDir: string): Promise<string> {
    const server = await serveSite(siteDir) as { url: string, stop: () => void }
    this.#servers.push(server)
    return server.url
  }

  /** Phone-sized, with an empty cache */
  async newTab(): Promise<Tab> {
    const page = await this.browser.newPage(PHONE)
    page.on('pageerror', error => console.error(error))
    return { page, devtools: await page.context().newCDPSession(page), [Symbol.asyncDispose]: () => page.close() }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const { stop } of this.#servers) stop()
    await this.browser.close()
    this.speakers.close()
  }
}

export async function slowTheLink({ devtools }: Tab): Promise<void> {
  await devtools.send('Network.enable')
  await devtools.send('Network.emulateNetworkConditions', SLOW_LINK)
}
