import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { startSoundServer } from '../support/sound-server.ts'
import { pageOn } from './page.ts'

/** Starts a browser for the tests around it. The function it returns gives its one page. */
export function useEngine(name, launch) {
  const started = []
  const stopLater = (running) => {
    started.unshift(running)
    return running
  }
  let page

  beforeAll(async () => {
    const home = mkdtempSync(join(tmpdir(), 'shuffledeck-browser-'))
    stopLater({ stop: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }) })
    // With no sound server the audio clock stands still.
    const { address } = stopLater(await startSoundServer())
    // Nothing of the user's desktop gets in: no display, no session bus, no settings.
    const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, XDG_RUNTIME_DIR: home, PULSE_SERVER: address, DBUS_SESSION_BUS_ADDRESS: 'disabled:' }
    const driver = await launch({ env, stopLater })
    console.log(`${name} ${driver.version}`)
    page = pageOn(driver)
  }, 120_000)

  afterAll(async () => {
    for (const { stop } of started) await stop()
  })

  return () => page
}
