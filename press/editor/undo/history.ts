// Undo and redo, of keys and of files.
import { attempt, isError, pull } from 'lodash-es'
import type { FileStep } from '../../album/change/change.ts'
import { isSameContent } from '../../album/change/files.ts'
import { InputError, type Problem } from '../../system/problems.ts'
import { errorsAmong, isAmong, readState } from '../album-state.ts'
import { blocked, hasCode, outdated, withFileNamed } from '../refusals.ts'
import { sentenceFor } from '../wording.ts'
import { asIfAfter, inverseOfAll, markOf, replay, type Step } from './replay.ts'

interface Entry {
  id: number
  label: string
  steps: Step[]
  /** Those that the album had when it was last as an undo, or a redo, of this entry would leave it */
  errors: Problem[]
}

type Direction = 'undo' | 'redo'

const ENTRIES_KEPT = 200
const REFUSALS = { undo: 'That cannot be undone.', redo: 'That cannot be done again.' }

/** An import writes its record with each card, and only the first and the last form of that are needed. */
function addStep(steps: Step[], step: Step): void {
  const last = steps.findLast(({ path }) => path === step.path)
  const isRewrite = step.kind === 'write' && last?.kind === 'write' && isSameContent(last.after, step.before)
  if (isRewrite) last.after = step.after
  else steps.push({ ...step })
}

export class History {
  readonly #root: string
  readonly #newStashPath: () => string
  readonly #done: Entry[] = []
  #undone: Entry[] = []
  /** The entries that stand undone, even those that can no longer be done again */
  readonly #undoneIds = new Set<number>()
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

  /**
   * All that an action commits is one entry, whose id it gives. If the action fails, all of that is taken back.
   * @param problems Those of the album before the action.
   */
  async record(
    label: string, problems: Problem[], action: (onCommit: (steps: FileStep[]) => void) => Promise<void>,
  ): Promise<number | undefined> {
    const entry: Entry = { id: ++this.#lastId, label, steps: [], errors: errorsAmong(problems) }
    const reversible = (step: FileStep): Step => step.kind === 'copy'
      ? { kind: 'unstash', stash: this.#newStashPath(), path: step.path, mark: markOf(step.path) }
      : step
    try {
      await action((committed) => {
        for (const step of committed) addStep(entry.steps, reversible(step))
      })
    }
    catch (error) {
      // What the disk will not let go of now is left to Undo.
      if (isError(attempt(replay, this.#root, inverseOfAll(entry.steps)))) this.#add(entry)
      throw error
    }
    if (!entry.steps.length) return undefined
    this.#add(entry)
    return entry.id
  }

  /** @param id With none, the last entry is taken back. */
  async undo(id?: number): Promise<void> {
    if (id === undefined) return this.#takeLast(this.#done, 'undo')
    if (this.#undoneIds.has(id)) return
    const entry = this.#done.find(entry => entry.id === id)
    if (!entry) throw outdated(`${REFUSALS.undo} The editor no longer remembers it.`)
    const later = this.#done.slice(this.#done.indexOf(entry) + 1).flatMap(({ steps }) => steps)
    await this.#take(entry, 'undo', asIfAfter(entry.steps, later))
  }

  redo(): Promise<void> {
    return this.#takeLast(this.#undone, 'redo')
  }

  #add(entry: Entry): void {
    this.#done.push(entry)
    this.#done.splice(0, this.#done.length - ENTRIES_KEPT)
    this.#undone = []
  }

  /** An entry that is outdated is dropped, so that it does not bar the way to those before it. */
  async #takeLast(entries: Entry[], direction: Direction): Promise<void> {
    const entry = entries.at(-1)
    try {
      if (entry) await this.#take(entry, direction)
    }
    catch (error) {
      if (hasCode(error, 'outdated-undo')) entries.pop()
      throw error
    }
  }

  async #take(entry: Entry, direction: Direction, steps: Step[] = entry.steps): Promise<void> {
    const isUndo = direction === 'undo'
    try {
      entry.errors = await this.#replayUnlessHarmful(isUndo ? inverseOfAll(steps) : steps, entry.errors)
    }
    catch (error) {
      if (!(error instanceof InputError)) throw error
      const message = `${REFUSALS[direction]} ${sentenceFor(error.fault)}`
      throw hasCode(error, 'outdated-undo') ? outdated(message) : blocked(message)
    }
    entry.steps = steps
    const [from, to] = isUndo ? [this.#done, this.#undone] : [this.#undone, this.#done]
    pull(from, entry)
    to.push(entry)
    if (isUndo) this.#undoneIds.add(entry.id)
    else this.#undoneIds.delete(entry.id)
  }

  /**
   * What came later, from another tab or by hand, may need what the steps take away.
   * Gives the errors that the album had before them.
   */
  async #replayUnlessHarmful(steps: Step[], earlierErrors: Problem[]): Promise<Problem[]> {
    const before = await readState(this.#root)
    const known = [...earlierErrors, ...errorsAmong(before.problems)]
    replay(this.#root, steps)
    const harm = errorsAmong((await readState(this.#root)).problems).find(error => !isAmong(known, error))
    if (!harm) return errorsAmong(before.problems)
    replay(this.#root, inverseOfAll(steps))
    throw outdated(`It would now give the album an error. ${withFileNamed(harm)}`)
  }
}
