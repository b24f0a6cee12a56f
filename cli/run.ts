import { CommanderError } from 'commander'
import { AlbumError, WorkerError } from '../press/problems.ts'
import { UsageError } from './usage-error.ts'

const EXIT = { done: 0, albumHasErrors: 1, wrongCall: 2 }

/** Runs a command, and turns the failures that a user can fix into a message and an exit status. */
export async function run(command: () => Promise<unknown>): Promise<void> {
  try {
    await command()
  }
  catch (error) {
    if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.done : EXIT.wrongCall)
    const isSystemError = error instanceof Error && 'syscall' in error
    if (!(error instanceof AlbumError || error instanceof UsageError || error instanceof WorkerError || isSystemError)) throw error
    console.error(error instanceof WorkerError ? error.describe() : error.message)
    process.exitCode = error instanceof UsageError ? EXIT.wrongCall : EXIT.albumHasErrors
  }
}
