import type { ChildProcess } from 'node:child_process'
import { addAbortListener, once } from 'node:events'
import { text } from 'node:stream/consumers'
import { killAtExit } from '../system/disk/clean-up.ts'

interface Watch {
  input?: string
  signal?: AbortSignal
  /** How the process is told to stop */
  killSignal: NodeJS.Signals
}

export interface Ending {
  /** Null if it was killed */
  status: number | null
  output: string
  errors: string
}

/** Waits for a process with pipes. If it is cancelled, this throws only once the process can write no more. */
export async function endingOf(child: ChildProcess, { input, signal, killSignal }: Watch): Promise<Ending> {
  killAtExit(child)
  using _cancelling = signal && addAbortListener(signal, () => child.kill(killSignal))
  // This fails only if the process has ended, which its status tells.
  child.stdin!.on('error', () => undefined).end(input)
  // A child of its own may outlive it and hold the pipes, so a cancelled one is not read to the end.
  const exited = once(child, 'exit').finally(() => signal?.throwIfAborted())
  const [[status], output, errors] = await Promise.all([exited, text(child.stdout!), text(child.stderr!)])
  return { status, output, errors }
}
