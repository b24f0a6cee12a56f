// Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi to a stock one.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startDaemon } from '../../support/daemon.ts'

const PATIENCE_MS = 20_000
const PREFERENCES = {
  // Drawing 60 frames a second with no graphics card takes a whole core.
  'layout.frame_rate': 10,
  // There is nothing to fetch but the site.
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'media.gmp-manager.updateEnabled': false,
}

async function connect(address) {
  const socket = new WebSocket(address)
  const replies = new Map()
  socket.onmessage = ({ data }) => {
    const { id, type, result, error, message } = JSON.parse(data)
    if (type === 'error') replies.get(id)?.reject(new Error(`${error}: ${message}`))
    else replies.get(id)?.resolve(result)
    replies.delete(id)
  }
  socket.onclose = () => replies.forEach(({ reject }) => reject(new Error('Firefox has gone.')))
  await once(socket, 'open')
  let lastId = 0
  return (method, params) => new Promise((resolve, reject) => {
    replies.set(++lastId, { resolve, reject })
    setTimeout(() => reject(new Error(`Firefox did not answer ${method} ${JSON.stringify(params)}`)), PATIENCE_MS).unref()
    socket.send(JSON.stringify({ id: lastId, method, params }))
  })
}

export async function launchFirefox({ env, stopLater }) {
  const profile = env.HOME
  writeFileSync(join(profile, 'user.js'), Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`).join(''))
  const firefox = stopLater(startDaemon('firefox-esr', ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'], { env }))
  const send = await connect(`${await firefox.ready(output => /listening on (ws:\S+)\n/.exec(output)?.[1])}/session`)
  const { capabilities } = await send('session.new', { capabilities: {} })
  const { context } = await send('browsingContext.create', { type: 'tab' })

  return {
    version: capabilities.browserVersion,
    goto: url => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    perform: actions => send('input.performActions', { context, actions }),
    async run(expression) {
      const { result, exceptionDetails } = await send('script.evaluate', { expression, target: { context }, awaitPromise: true })
      if (exceptionDetails) throw new Error(exceptionDetails.text)
      return result.value
    },
  }
}
