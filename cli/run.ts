import { constants, tmpdir } from 'node:os'
import type { CommanderError } from 'commander'
import { cleanUp } from '../press/system/disk/clean-up.ts'
import { sweep } from '../press/system/disk/temporaries.ts'
import { describeSystemError, DiskError, firstFailureOf, WorkerError } from '../press/system/failures.ts'
import { AlbumError, InputError } from '../press/system/problems.ts'
import { UsageError } from '../press/system/usage-error.ts'

const EXIT = { done: 0, albumHasErrors: 1, wrongCall: 2 }
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const EXPLAINED = [AlbumError, DiskError, InputError, UsageError]

/** Known by its code, since `init` also runs where no package is installed. */
const isFromCommander = (error: unknown): error is CommanderError =>
  error instanceof Error && 'code' in error && String(error.code).startsWith('commander.')

/** The handler stays until all is clean, since a second Ctrl+C would otherwise cut that short. */
function stop(signal: NodeJS.Signals): void {
  cleanUp()
  process.off(signal, stop)
  // Windows has no signals to die of.
  if (process.platform === 'win32') process.exit(128 + constants.signals[signal])
  // A shell tells a command that was interrupted from one that failed.
  process.kill(process.pid, signal)
}

/** Undefined for a fault of the program's own, which is left to show its stack. */
function describeFailure(error: unknown): string | undefined {
  if (error instanceof WorkerError) return error.describe()
  if (EXPLAINED.some(kind => error instanceof kind)) return (error as Error).message
  return describeSystemError(error)
}

/** Runs a command, and turns the failures that a user can fix into a message and an exit status. */
export async function run(command: () => Promise<unknown>): Promise<void> {
  for (const signal of SIGNALS) process.on(signal, stop)
  sweep(tmpdir())
  try {
    await command()
  }
  catch (error) {
    if (isFromCommander(error)) process.exit(error.exitCode === 0 ? EXIT.done : EXIT.wrongCall)
    const message = describeFailure(firstFailureOf(error))
    if (message === undefined) throw error
    console.error(message)
    process.exitCode = error instanceof UsageError ? EXIT.wrongCall : EXIT.albumHasErrors
  }
}
