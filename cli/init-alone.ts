// The entry for `init` in a copy of Shuffledeck whose packages are not installed.
import { parseArgs } from 'node:util'
import { run } from './run.ts'
import { UsageError } from '../press/system/usage-error.ts'
import { init } from './verbs/init.ts'

const USAGE = 'Usage: shuffledeck init [album] [--on-push netlify|github]\n\nMakes a folder into an album project.'
const OPTIONS = { 'on-push': { type: 'string' }, 'help': { type: 'boolean', short: 'h' } } as const

await run(async () => {
  const { values, positionals } = parseArgs({ args: process.argv.slice(3), options: OPTIONS, strict: false })
  const { help, 'on-push': onPush, ...unknown } = values
  if (help) return console.log(USAGE)
  if (positionals.length > 1 || Object.keys(unknown).length || typeof onPush === 'boolean') throw new UsageError(USAGE)
  await init(positionals[0] ?? '.', { onPush })
})
