// Starts the command in a Node that is new enough.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { PRELOAD, runInNode } from './node.mjs'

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
runInNode([...PRELOAD, fileURLToPath(new URL(entry, import.meta.url)), ...process.argv.slice(2)])
