// WebKitGTK speaks classic WebDriver, and has no headless mode.
import { createServer } from 'node:http'
import { listen } from '../../../press/site/server/listen.ts'
import { startDaemon } from '../../support/daemon.ts'

/** The driver cannot choose a port itself. */
async function freeOrigin() {
  const server = createServer()
  const origin = await listen(server, '127.0.0.1', 0)
  await new Promise(closed => server.close(closed))
  return origin
}

async function post(url, body) {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) })
  const { value } = await response.json()
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`)
  return value
}

export async function launchWebKit({ env, stopLater }) {
  const screen = stopLater(startDaemon('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x900x24'], { env, debianPackage: 'xvfb' }))
  const display = await screen.ready(output => /^(\d+)\n/m.exec(output)?.[1])
  const origin = await freeOrigin()
  const driver = stopLater(startDaemon('WebKitWebDriver', [`--port=${new URL(origin).port}`], {
    // Compositing with no graphics card would take the cores from the audio thread.
    env: { ...env, DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    debianPackage: 'webkit2gtk-driver',
  }))
  await driver.ready(() => fetch(`${origin}/status`).catch(() => false))
  const { sessionId, capabilities } = await post(`${origin}/session`, { capabilities: {} })
  const send = (command, body) => post(`${origin}/session/${sessionId}/${command}`, body)

  return {
    version: capabilities.browserVersion,
    goto: url => send('url', { url }),
    perform: actions => send('actions', { actions }),
    run: expression => send('execute/sync', { script: `return ${expression}`, args: [] }),
  }
}
