import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

/** The Chromium inside an npm package, with the NSS libraries that a bare Linux lacks. */
async function packagedChromium() {
  const { default: packaged, inflate } = await import('@sparticuz/chromium')
  const bin = join(dirname(fileURLToPath(import.meta.resolve('@sparticuz/chromium'))), '../bin')
  const libraries = join(await inflate(join(bin, 'al2023.tar.br')), 'lib')
  return { executablePath: await packaged.executablePath(), env: { LD_LIBRARY_PATH: libraries } }
}

/** CHROMIUM is a path to Chromium, or "packaged" to ignore the machine's own. */
async function findChromium() {
  if (process.env.CHROMIUM === 'packaged') return packagedChromium()
  const onPath = process.env.PATH.split(delimiter).flatMap(folder => NAMES.map(name => join(folder, name)))
  const executablePath = process.env.CHROMIUM ?? [...onPath, ...USUAL_PLACES].find(existsSync)
  if (executablePath) return { executablePath }
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium()
  execFileSync(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium-headless-shell'], { stdio: 'inherit' })
  return {}
}

export async function launchChromium(args = [], options = {}) {
  const found = await findChromium()
  return chromium.launch({ ...found, ...options, env: { ...process.env, ...found.env, ...options.env }, args: ['--disable-quic', ...args] })
}
