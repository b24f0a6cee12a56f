// Lock files. One command at a time builds an album or imports into it, and one at a time changes its files.
import { closeSync, openSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { utimes } from 'node:fs/promises'
import { hostname } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { startStep, type Task } from '../task.ts'
import { atExitOrDisposal, isRunning } from './clean-up.ts'
import { makeFolder, writeIn } from './folders.ts'

/** It lies outside .shuffledeck, which may be deleted at any time. */
export const LOCK_FILE = '.shuffledeck-lock'

const POLL_MS = 150
const TOUCH_MS = 2000
/** A process id may be another machine's, or in use again. So a lock that is not touched for this long is free too. */
const STALE_MS = 60_000
/** A lock is empty for a moment after it is made. */
const EMPTY_MS = 2000

/** A lock with this process's id that is not among these is an earlier run's. */
const held = new Set<string>()

function isAbandoned(path: string): boolean {
  try {
    const [pid, host] = readFileSync(path, 'utf8').split(' ')
    const age = Date.now() - statSync(path).mtimeMs
    const hasEnded = Number(pid) === process.pid ? !held.has(path) : !isRunning(Number(pid))
    return age > (pid ? STALE_MS : EMPTY_MS) || (host === hostname() && hasEnded)
  }
  catch {
    // It has just been given up.
    return false
  }
}

function tryToMake(path: string): number | undefined {
  if (isAbandoned(path)) rmSync(path, { force: true })
  try {
    return openSync(path, 'wx')
  }
  catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return undefined
    throw error
  }
}

/** Gives nothing while another holds the lock. */
export function tryLock(path: string): Disposable | undefined {
  return writeIn(dirname(path), () => {
    const file = tryToMake(path)
    if (file === undefined) return undefined
    using lock = new DisposableStack()
    lock.use(atExitOrDisposal(() => {
      held.delete(path)
      rmSync(path, { force: true })
    }))
    using _file = { [Symbol.dispose]: () => closeSync(file) }
    held.add(path)
    writeFileSync(file, `${process.pid} ${hostname()}`)
    const touch = (): void => void utimes(path, new Date(), new Date()).catch(() => undefined)
    lock.use(setInterval(touch, TOUCH_MS).unref())
    return lock.move()
  })
}

export async function lockAlbum(albumDir: string, task: Task = {}): Promise<Disposable> {
  makeFolder(albumDir)
  const path = join(realpathSync(albumDir), LOCK_FILE)
  let lock = tryLock(path)
  if (!lock) startStep(task, 'waiting')
  while (!lock) {
    await setTimeout(POLL_MS)
    task.signal?.throwIfAborted()
    lock = tryLock(path)
  }
  return lock
}
