import { availableParallelism } from 'node:os'
import Tinypool from 'tinypool'
import { InputError, WorkerError } from './problems.ts'

type Jobs = Record<string, (...args: never[]) => unknown>

interface Call {
  name: string
  args: never[]
}

/** An error loses its class on the way out of the process, so it travels as a value. */
type Outcome = { result: unknown } | { refusal: string } | { failure: string, code?: string }

/** A ten-minute master takes about a gigabyte while it is worked on. */
export const PROCESSES = Math.min(availableParallelism(), 4)

const DIED = 'Its process was stopped, as happens when memory runs out. Close other programs, and try again.'

/** Makes a worker's default export. */
export function answer(jobs: Jobs): (call: Call) => Promise<Outcome> {
  return async ({ name, args }) => {
    try {
      return { result: await jobs[name]!(...args) }
    }
    catch (error) {
      const { message, code } = error as NodeJS.ErrnoException
      return error instanceof InputError ? { refusal: message } : { failure: message, code }
    }
  }
}

/** Processes, not threads: one that is killed, or crashes in a native decoder, can then be reported. */
export class Pool<Worker extends Jobs> implements AsyncDisposable {
  readonly #worker: URL
  #pool?: Tinypool

  constructor(worker: URL) {
    this.#worker = worker
  }

  /** Starts the processes, which the first job would otherwise wait for. */
  open(): Tinypool {
    return this.#pool ??= new Tinypool({
      filename: this.#worker.href,
      runtime: 'child_process',
      serialization: 'advanced',
      // NODE_OPTIONS lets an installed package run its TypeScript.
      env: process.env as Record<string, string>,
      minThreads: PROCESSES,
      maxThreads: PROCESSES,
    })
  }

  async run<Name extends keyof Worker>(name: Name, ...args: Parameters<Worker[Name]>): Promise<Awaited<ReturnType<Worker[Name]>>> {
    const outcome: Outcome = await this.open().run({ name, args }).catch(() => ({ failure: DIED }))
    if ('refusal' in outcome) throw new InputError(outcome.refusal)
    if ('failure' in outcome) throw new WorkerError(outcome.failure, outcome.code)
    return outcome.result as Awaited<ReturnType<Worker[Name]>>
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pool?.destroy()
  }
}
