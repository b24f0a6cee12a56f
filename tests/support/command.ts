import { execFile, spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { PRELOAD } from '../../bin/node.mjs'

const MAIN = [...PRELOAD, resolve('cli/main.ts')]
// Nuxt builds differently when it sees that it is under test.
export const userEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|TEST|VITEST.*|MODE|DEV|PROD|SSR|BASE_URL|npm_lifecycle_event)$/.test(name)))

export function shuffledeck(...words) {
  return new Promise(done => execFile(process.execPath, [...MAIN, ...words], { env: userEnv }, (error, stdout, stderr) =>
    done({ status: error?.code ?? 0, stdout, stderr })))
}

export const startCommand = (...words) => spawn(process.execPath, [...MAIN, ...words], { env: userEnv, stdio: ['ignore', 'pipe', 'pipe'] })

/** Runs a verb that serves, on a free port, until it prints its address. */
export function startServer(...words) {
  const server = startCommand(...words, '--port', '0')
  let errors = ''
  server.stderr.on('data', text => errors += text)
  return new Promise((resolve, reject) => {
    server.stdout.on('data', text => /http\S+/.test(text) && resolve({ url: /http\S+/.exec(text)[0], stop: () => server.kill() }))
    server.on('exit', () => reject(new Error(errors)))
  })
}

export const serveSite = siteDir => startServer('serve', siteDir)
