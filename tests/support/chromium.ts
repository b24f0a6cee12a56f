import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

function findInstalled() {
  const onPath = process.env.PATH.split(delimiter).flatMap(folder => NAMES.map(name => join(folder, name)))
  return process.env.CHROMIUM ?? [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync)
}

const succeeds = (command, ...words) => spawnSync(command, words, { stdio: ['ignore', 2, 2] }).status === 0

/** Only as root, or with a sudo that asks for no password. Ubuntu's package is a snap, which cannot read the tests' folders. */
function installDebians() {
  if (!existsSync('/etc/os-release') || !/^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))) return false
  const apt = [...process.getuid() ? ['sudo', '-n'] : [], 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
  console.error('Installing Debian\'s Chromium')
  // An update that fails in part may still find it.
  succeeds(...apt, 'update')
  return succeeds(...apt, 'install', '--yes', '--no-install-recommends', 'chromium')
}

/** The machine's own, or else Debian's, or else Playwright's. CHROMIUM names another. */
export function provideChromium() {
  if (!findInstalled() && !installDebians()) succeeds(process.execPath, 'node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium')
  const found = findInstalled()
  if (!found) throw new Error('No Chromium could be installed. Install Chromium or Chrome, or set CHROMIUM to its path.')
  return found
}

export function launchChromium(args = [], options = {}) {
  return chromium.launch({ executablePath: provideChromium(), ...options, env: { ...process.env, ...options.env }, args: ['--disable-quic', ...args] })
}

/** As Vitest's global set-up, so that no two tests install it at once */
export const setup = () => void provideChromium()
