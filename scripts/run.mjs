// Behind every npm script. It installs what a bare clone lacks, and runs a file or a package's command in a new Node.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import '../bin/check-node.mjs'
import './install.mjs'

function commandOf(name) {
  const { bin } = JSON.parse(readFileSync(join('node_modules', name, 'package.json'), 'utf8'))
  return join('node_modules', name, bin[name])
}

const [script, ...args] = process.argv.slice(2)
// Only now, since a Node that is refused may not even be able to read it.
import('../bin/node.mjs').then(({ PRELOAD, runInNode }) => {
  runInNode(existsSync(script) ? [...PRELOAD, script, ...args] : [commandOf(script), ...args])
})
