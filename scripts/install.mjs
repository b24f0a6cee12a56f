// Installs the packages if the lock file has changed, so that a bare clone needs no separate install.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

const STAMP = 'node_modules/.installed-lock'
const lockHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')

function npm(...words) {
  // Its output goes to stderr, which leaves stdout to the command that follows.
  const { status } = spawnSync(`npm ${words.join(' ')}`, { shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) {
    console.error(`"npm ${words[0]}" failed. Check the network connection, then try again.`)
    process.exit(1)
  }
}

const lacksRecord = !existsSync(STAMP)
const isInstalled = lacksRecord
  ? existsSync('node_modules/.package-lock.json') && spawnSync('npm ls --include=dev', { shell: true }).status === 0
  : readFileSync(STAMP, 'utf8') === lockHash

if (!isInstalled) {
  console.error('Installing the packages')
  // `install` rather than `ci`, which would fetch all again for one changed package.
  npm('install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error')
}
if (lacksRecord || !isInstalled) writeFileSync(STAMP, lockHash)
