import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const PATIENCE_MS = 60_000
/** The pipe closes however this process ends, even by SIGKILL, and that ends the whole group. */
const UNTIL_PIPE_CLOSES = '("$@"; kill -KILL 0) </dev/null & read -r _; kill -KILL 0'

/** Runs a program in a process group of its own, so that its children end with it. */
export function startDaemon(program, words, { env, debianPackage = program }) {
  if (!process.env.PATH.split(delimiter).some(folder => existsSync(join(folder, program)))) {
    throw new Error(`${program} is missing. Install the package ${debianPackage}.`)
  }
  const group = spawn('sh', ['-c', UNTIL_PIPE_CLOSES, 'sh', program, ...words], { env, detached: true })
  const ended = once(group, 'exit')
  let output = ''
  for (const stream of [group.stdout, group.stderr]) stream.on('data', text => output += text)

  async function stop() {
    group.stdin.destroy()
    await ended
  }

  return {
    stop,
    /** Gives the first true answer of `check`, which is shown all that the program has printed. */
    async ready(check) {
      for (const until = Date.now() + PATIENCE_MS; !group.signalCode && Date.now() < until; await sleep(50)) {
        const answer = await check(output)
        if (answer) return answer
      }
      await stop()
      throw new Error(`${program} did not start.\n${output}`)
    },
  }
}
