// Starts the command in a Node that is new enough.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { runInNode } from './node.mjs'

function hasPackages() {
  try {
    return !!createRequire(import.meta.url).resolve('commander')
  }
  catch {
    return false
  }
}

// A fresh clone can run init, so that a band installs the packages only once, in the album.
const entry = process.argv[2] === 'init' && !hasPackages() ? '../cli/init-alone.ts' : '../cli/main.ts'
const script = fileURLToPath(new URL(entry, import.meta.url))
// Not by NODE_OPTIONS, which would also reach npm and git's helpers, and they may run in an older Node.
const flags = [`--import=${new URL('strip-types.mjs', import.meta.url)}`, '--disable-warning=ExperimentalWarning']
runInNode([...flags, script, ...process.argv.slice(2)])
