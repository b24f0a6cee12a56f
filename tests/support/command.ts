import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'

const MAIN = resolve('cli/main.ts')
// Nuxt builds differently when it sees that it is under test.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|TEST|VITEST.*|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name)))

export function shuffledeck(...words) {
  return new Promise(done => execFile(process.execPath, [MAIN, ...words], { env }, (error, stdout, stderr) =>
    done({ status: error?.code ?? 0, stdout, stderr })))
}

export async function serveSite(siteDir) {
  const server = spawn(process.execPath, [MAIN, 'serve', siteDir, '--port', '0'], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const [line] = await once(server.stdout, 'data')
  return { url: /http\S+/.exec(line)[0], stop: () => server.kill() }
}
