#!/usr/bin/env node
// Starts under the user's Node, which may be too old for Nuxt, and hands over to the one installed beside it.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)

function findNode() {
  for (const name of Object.keys(require('../package.json').optionalDependencies)) {
    try {
      const manifest = require.resolve(`${name}/package.json`)
      return join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.node)
    }
    catch {
      // It is for another kind of machine.
    }
  }
  if (parseInt(process.versions.node) >= 24) return process.execPath
  console.error('Shuffledeck found no Node 24 for this machine. Install it again with its optional packages, or install Node 24.')
  process.exit(1)
}

const options = [process.env.NODE_OPTIONS, `--import=${new URL('strip-types.mjs', import.meta.url)}`, '--disable-warning=ExperimentalWarning']
const command = spawn(findNode(), [fileURLToPath(new URL('../cli/main.ts', import.meta.url)), ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, NODE_OPTIONS: options.filter(Boolean).join(' ') },
})
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => command.kill(signal))
command.on('error', (error) => {
  console.error(`Shuffledeck could not start its Node, ${command.spawnfile}: ${error.code}. Install Node 24, and run it again.`)
  process.exit(1)
})
command.on('exit', status => process.exit(status ?? 130))
