// The entry for `init` in a copy of Shuffledeck whose packages are not installed.
import { run } from '../run.ts'
import { UsageError } from '../usage-error.ts'
import { init } from '../verbs/init.ts'

const USAGE = 'Usage: shuffledeck init [album]\n\nMakes a folder into an album project that a push publishes.'

const [album = '.', ...others] = process.argv.slice(3)

await run(async () => {
  if (album === '--help' || album === '-h') return console.log(USAGE)
  if (others.length || album.startsWith('-')) throw new UsageError(USAGE)
  init(album)
})
