import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { flushCompileCache } from 'node:module'
import { availableParallelism } from 'node:os'
import pLimit, { type LimitFunction } from 'p-limit'
import { killAtExit } from './disk/clean-up.ts'
import type { Fault } from './fault.ts'
import { NODE_FLAGS } from './node-flags.ts'
import { PROCESS_DIED, WorkerError } from './failures.ts'
import { InputError } from './problems.ts'

type Jobs = Record<string, (...args: never[]) => unknown>

interface Call {
  name: string
  args: never[]
}

/** An error loses its class on the way out of the process, so it travels as a value. */
type Outcome = { result: unknown } | { refusal: Fault } | { failure: string, code?: string }

/** Each loads FFmpeg and sharp, and may hold a large picture. */
export const PROCESSES = Math.min(availableParallelism(), 4)

/** Makes this process a pool's worker. */
export function answer(jobs: Jobs): void {
  async function outcomeOf({ name, args }: Call): Promise<Outcome> {
    try {
      return { result: await jobs[name]!(...args) }
    }
    catch (error) {
      const { message, code } = error as NodeJS.ErrnoException
      return error instanceof InputError ? { refusal: error.fault } : { failure: message, code }
    }
  }
  async function reply(call: Call): Promise<void> {
    const outcome = await outcomeOf(call)
    // Node saves what it has compiled at exit, which a worker never reaches.
    flushCompileCache()
    // A reply fails only if the command has gone, and the worker then goes too.
    process.send!(outcome, () => undefined)
  }
  process.on('message', call => void reply(call as Call))
  process.on('disconnect', () => process.exit())
  // Ctrl+C reaches every process of a terminal. The command stops its workers itself, and so blames none.
  process.on('SIGINT', () => undefined)
}

function ask(worker: ChildProcess, call: Call): Promise<Outcome> {
  return new Promise((resolve) => {
    const die = (): void => settle({ failure: PROCESS_DIED })
    function settle(outcome: Outcome): void {
      worker.off('message', settle).off('exit', die).off('error', die)
      resolve(outcome)
    }
    worker.on('message', settle).on('exit', die).on('error', die)
    worker.send(call)
  })
}

/** Processes, not threads: one that is killed, or crashes in a native decoder, can then be reported. */
export class Pool<Worker extends Jobs> implements AsyncDisposable {
  readonly #script: URL
  readonly #limit: LimitFunction
  /** Whether each living worker is busy */
  readonly #workers = new Map<ChildProcess, boolean>()
  readonly #signal?: AbortSignal
  readonly #onAbort = (): void => void this[Symbol.asyncDispose]()
  #isClosed = false

  /** The signal stops the workers at once, and each job then throws its reason. */
  constructor(script: URL, { size = PROCESSES, signal }: { size?: number, signal?: AbortSignal } = {}) {
    this.#script = script
    this.#limit = pLimit(size)
    this.#signal = signal
    signal?.addEventListener('abort', this.#onAbort)
  }

  /** Starts the processes, which the first jobs would otherwise wait for. */
  open(): void {
    while (this.#workers.size < this.#limit.concurrency) this.#start()
  }

  async run<Name extends keyof Worker & string>(
    name: Name, ...args: Parameters<Worker[Name]>
  ): Promise<Awaited<ReturnType<Worker[Name]>>> {
    this.#signal?.throwIfAborted()
    const outcome = await this.#limit(() => this.#ask({ name, args }))
    this.#signal?.throwIfAborted()
    if ('refusal' in outcome) throw new InputError(outcome.refusal)
    if ('failure' in outcome) throw new WorkerError(outcome.failure, outcome.code)
    return outcome.result as Awaited<ReturnType<Worker[Name]>>
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isClosed = true
    this.#signal?.removeEventListener('abort', this.#onAbort)
    const dying = [...this.#workers.keys()].filter(worker => worker.kill('SIGKILL'))
    await Promise.all(dying.map(worker => once(worker, 'exit')))
  }

  async #ask(call: Call): Promise<Outcome> {
    if (this.#isClosed) return { failure: PROCESS_DIED }
    const worker = [...this.#workers.keys()].find(worker => !this.#workers.get(worker)) ?? this.#start()
    this.#workers.set(worker, true)
    const outcome = await ask(worker, call)
    if (this.#workers.has(worker)) this.#workers.set(worker, false)
    return outcome
  }

  #start(): ChildProcess {
    const worker = fork(this.#script, { serialization: 'advanced', execArgv: NODE_FLAGS })
    const forget = (): void => {
      this.#workers.delete(worker)
      worker.kill('SIGKILL')
    }
    worker.on('exit', forget).on('error', forget)
    killAtExit(worker)
    this.#workers.set(worker, false)
    return worker
  }
}
