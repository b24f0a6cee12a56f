// What a command undoes when it ends, however it ends. Only a kill gets past it, and the next run clears up after that.
import type { ChildProcess } from 'node:child_process'
import { readFileSync } from 'node:fs'

/** For killed children to die, and for writes that are under way to land */
const SETTLE_MS = 60

const steps = new Set<() => void>()
const children = new Set<ChildProcess>()

/** Has a synchronous step run at exit, the latest first. It is forgotten when the result is disposed of. */
export function atExit(step: () => void): Disposable {
  steps.add(step)
  return { [Symbol.dispose]: () => void steps.delete(step) }
}

/** The same, but disposing of the result runs the step. */
export function atExitOrDisposal(step: () => void): Disposable {
  steps.add(step)
  return { [Symbol.dispose]: () => void (steps.delete(step) && step()) }
}

export function killAtExit(child: ChildProcess): void {
  children.add(child)
  child.once('exit', () => children.delete(child))
}

export function sleepNow(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

export function cleanUp(): void {
  for (const child of children) child.kill('SIGKILL')
  if (steps.size) sleepNow(SETTLE_MS)
  for (const step of [...steps].reverse()) {
    steps.delete(step)
    try {
      step()
    }
    catch {
      // The next run clears what is left, and the other steps must still be taken.
    }
  }
}

process.on('exit', cleanUp)

/** In a container, nothing may ever collect a killed process. It then still answers to its id. */
function isZombie(pid: number): boolean {
  return process.platform === 'linux' && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid)
  }
  catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
