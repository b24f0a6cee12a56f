// Downloads a built album in Chromium while it plays: how long that takes, what it holds, and whether the page suffers.
import { execFileSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { withInput } from '../press/media/av/input.ts'
import { DAMAGED } from '../press/media/sound/messages.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { serveSite } from '../tests/support/command.ts'
import { pressTool, watchHowls } from '../tests/support/sites.ts'

interface Watch {
  longestTask: number
  mostHeld: number
  startedAt: number
}

/** Runs in the page. */
function startWatching(): void {
  const watch: Watch = window.watch = { longestTask: 0, mostHeld: 0, startedAt: performance.now() }
  new PerformanceObserver((tasks) => {
    watch.longestTask = Math.max(watch.longestTask, ...tasks.getEntries().map(({ duration }) => duration))
  }).observe({ type: 'longtask' })
  setInterval(() => {
    const held = [...window.howls].reduce((sum, howl) => sum + howl.duration(), 0)
    watch.mostHeld = Math.max(watch.mostHeld, held)
  }, 20)
}

const [server, browser] = await Promise.all([serveSite(join(process.argv[2] ?? '.', 'dist')), launchChromium()])
try {
  const system = await browser.newBrowserCDPSession()
  async function rendererMegabytes(): Promise<number> {
    const { processInfo } = await system.send('SystemInfo.getProcessInfo')
    const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
    const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', renderers.join()], { encoding: 'utf8' })
    return Math.round(Math.max(...kilobytes.split('\n').map(Number)) / 1024)
  }

  const page = await browser.newPage({ viewport: { width: 390, height: 844 } })
  await page.addInitScript(watchHowls)
  await page.goto(server.url)
  await page.locator('[data-current]').waitFor()
  await page.getByRole('button', { name: 'Play', exact: true }).click()
  await page.waitForTimeout(5000)
  const memory = [await rendererMegabytes()]
  const sampling = setInterval(async () => memory.push(await rendererMegabytes()), 500)

  await page.evaluate(startWatching)
  const saving = page.waitForEvent('download', { timeout: 0 })
  await pressTool(page, 'Download')
  const download = await saving
  clearInterval(sampling)
  const { longestTask, mostHeld, seconds } = await page.evaluate(() => ({
    ...window.watch,
    seconds: (performance.now() - window.watch.startedAt) / 1000,
  }))

  const path = await download.path()
  const length = withInput(path, DAMAGED, input => Number(input.duration) / 1e6)
  const half = Math.ceil(memory.length / 2)
  console.table({
    'length, s': Math.round(length),
    'file, MB': Math.round(statSync(path).size / 1e6),
    'time to make it, s': Number(seconds.toFixed(1)),
    'times real time': Math.round(length / seconds),
    'longest task on the page, ms (0 if under 50)': longestTask,
    'most sound decoded at once, with the player\'s, s': Math.round(mostHeld),
    'page memory before, MB': memory[0],
    'its peak in the first half, MB': Math.max(...memory.slice(0, half)),
    'its peak in the second half, MB': Math.max(...memory.slice(half)),
  })
}
finally {
  server.stop()
  await browser.close()
}
