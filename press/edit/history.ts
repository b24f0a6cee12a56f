// Undo and redo, of keys and of files. Neither ever loses what has been done to a file from outside.
import { lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { makeFolder } from '../disk/folders.ts'
import { renameNow } from '../disk/rename.ts'
import { InputError } from '../problems.ts'
import { isWithin } from '../read/folder.ts'
import {
  Change, type FileStep, isInTheWay, isSameContent, readIfThere, refuseOutside, REPLACED_FOLDER,
} from './files.ts'
import { repeatChange } from './json.ts'

/** A file that was copied in is undone by moving it to the stash. Its `mark` tells that it is still that copy. */
type Step = Exclude<FileStep, { kind: 'copy' }> & { mark?: string }

interface Entry {
  id: number
  label: string
  steps: Step[]
}

const ENTRIES_KEPT = 200

const inverseOf = (step: Step): Step => step.kind === 'write'
  ? { ...step, before: step.after, after: step.before }
  : { ...step, from: step.path, path: step.from }

const inverseOfAll = (steps: Step[]): Step[] => steps.map(inverseOf).reverse()

/** A rename leaves both as they are. */
function markOf(path: string): string {
  const { size, mtimeMs } = lstatSync(path)
  return `${size} ${mtimeMs}`
}

export class History {
  readonly #root: string
  readonly #newStashPath: () => string
  readonly #done: Entry[] = []
  #undone: Entry[] = []
  /** From the clock, so that a page that has stayed open names no entry of a later run. */
  #lastId = Date.now()

  /** @param newStashPath Gives a free path on the album's disk, for a file whose adding is undone. */
  constructor(root: string, newStashPath: () => string) {
    this.#root = root
    this.#newStashPath = newStashPath
  }

  /** What each would take back or do again */
  get labels(): { undo?: string, redo?: string } {
    return { undo: this.#done.at(-1)?.label, redo: this.#undone.at(-1)?.label }
  }

  get lastEntry(): number | undefined {
    return this.#done.at(-1)?.id
  }

  /** All that an action commits is one entry, even if it then fails. */
  async record<T>(label: string, action: (onCommit: (steps: FileStep[]) => void) => T | Promise<T>): Promise<T> {
    const steps: Step[] = []
    const reversible = (step: FileStep): Step => step.kind === 'copy'
      ? { kind: 'move', from: this.#newStashPath(), path: step.path, mark: markOf(step.path) }
      : step
    try {
      return await action(committed => steps.push(...committed.map(reversible)))
    }
    finally {
      if (steps.length) {
        this.#done.push({ id: ++this.#lastId, label, steps })
        this.#done.splice(0, this.#done.length - ENTRIES_KEPT)
        this.#undone = []
      }
    }
  }

  undo(id?: number): void {
    if (id !== undefined) {
      if (this.#undone.some(entry => entry.id === id)) return
      const index = this.#done.findIndex(entry => entry.id === id)
      if (index < 0) throw new InputError('That can no longer be undone here.')
      this.#done.push(...this.#done.splice(index, 1))
    }
    this.#shift(this.#done, this.#undone, inverseOfAll, 'undone')
  }

  redo(): void {
    this.#shift(this.#undone, this.#done, steps => steps, 'done again')
  }

  /** An entry that cannot be taken is dropped, so that it does not bar the way to those before it. */
  #shift(from: Entry[], to: Entry[], stepsOf: (steps: Step[]) => Step[], verb: string): void {
    const entry = from.pop()
    if (!entry) return
    try {
      this.#takeAll(stepsOf(entry.steps))
      to.push(entry)
    }
    catch (error) {
      if (error instanceof InputError) throw new InputError(`That cannot be ${verb}. ${error.message}`)
      from.push(entry)
      throw error
    }
  }

  /** All or none */
  #takeAll(steps: Step[]): void {
    const taken: Step[] = []
    try {
      for (const step of steps) taken.push(this.#take(step))
    }
    catch (error) {
      for (const step of inverseOfAll(taken)) this.#take(step)
      throw error
    }
  }

  /** Gives the step as it was really taken. */
  #take(step: Step): Step {
    if (step.kind === 'write') return this.#write(step)
    const { from, path, mark } = step
    refuseOutside(this.#root, dirname(from))
    refuseOutside(this.#root, dirname(path))
    // A link may lead nowhere while it is kept aside.
    const isThere = lstatSync(from, { throwIfNoEntry: false })
    if (!isThere) throw new InputError(`${this.#nameOf(from)} has been moved or deleted since.`)
    if (mark && markOf(from) !== mark) throw this.#edited(from)
    if (isInTheWay(path, from)) throw new InputError(`${this.#nameOf(path)} is in the way.`)
    makeFolder(dirname(path))
    renameNow(from, path)
    this.#removeIfEmpty(dirname(from))
    return step
  }

  #write(step: Step & { kind: 'write' }): Step {
    refuseOutside(this.#root, step.path)
    const before = readIfThere(step.path)
    const after = isSameContent(before, step.before) ? step.after : this.#merged(before, step)
    using change = new Change(this.#root)
    if (after) change.rewrite(step.path, before, after)
    else rmSync(step.path)
    change.commit()
    this.#removeIfEmpty(dirname(step.path))
    return { ...step, before, after }
  }

  /** The file has been edited since. The step is still taken if that was in other keys. */
  #merged(now: Buffer | undefined, { path, before, after }: Step & { kind: 'write' }): Buffer {
    if (!now || !before || !after) throw this.#edited(path)
    try {
      return repeatChange(now, before, after)
    }
    catch {
      throw this.#edited(path)
    }
  }

  #removeIfEmpty(folder: string): void {
    if (!isWithin(join(this.#root, REPLACED_FOLDER), folder) || readdirSync(folder).length) return
    rmdirSync(folder)
    this.#removeIfEmpty(dirname(folder))
  }

  #edited(path: string): InputError {
    return new InputError(`${this.#nameOf(path)} has been changed since, and is left as it is.`)
  }

  #nameOf(path: string): string {
    return relative(this.#root, path)
  }
}
