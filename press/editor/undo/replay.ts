// Takes the steps of an earlier change again, or backwards. It never loses what has been done to a file since.
import { lstatSync } from 'node:fs'
import { dirname, normalize, relative } from 'node:path'
import { attempt, isError } from 'lodash-es'
import { Change, type FileStep } from '../../album/change/change.ts'
import { isSameContent, readIfThere, refuseOutside } from '../../album/change/files.ts'
import { BrokenJsonError } from '../../album/json/document.ts'
import { repeatChange } from '../../album/json/merge.ts'
import { LEDGER_FILE } from '../../album/layout.ts'
import { isJsonName } from '../../album/read/json-names.ts'
import { ledgerBytes } from '../../import/index.ts'
import { blocked, outdated } from '../refusals.ts'

/** A file that was copied in is undone by moving it to the stash. Its `mark` tells that it is still that copy. */
interface Stashing {
  kind: 'stash' | 'unstash'
  path: string
  stash: string
  mark: string
}

export type Step = Exclude<FileStep, { kind: 'copy' }> | Stashing

/** A rename leaves both as they are. */
export function markOf(path: string): string {
  const { size, mtimeMs } = lstatSync(path)
  return `${size} ${mtimeMs}`
}

function inverseOf(step: Step): Step {
  switch (step.kind) {
    case 'write': return { ...step, before: step.after, after: step.before }
    case 'move': return { ...step, from: step.path, path: step.from }
    case 'stash': return { ...step, kind: 'unstash' }
    case 'unstash': return { ...step, kind: 'stash' }
  }
}

export const inverseOfAll = (steps: Step[]): Step[] => steps.map(inverseOf).reverse()

/**
 * The steps as they would be had they come after some later ones. Each of those is a small edit of a file,
 * so its items can be told apart where they could not after all of them.
 */
export function asIfAfter(steps: Step[], later: Step[]): Step[] {
  function pastOne(step: Step, next: Step): Step {
    if (step.kind !== 'write' || next.kind !== 'write' || next.path !== step.path) return step
    const [then, was, now] = [step.before, step.after, next.after]
    if (!then || !was || !now) return step
    const before = attempt(() => repeatChange(now, was, then))
    return isError(before) ? step : { ...step, before, after: now }
  }
  return steps.map(step => later.reduce(pastOne, step))
}

const edited = (file: string): Error => outdated(`${file} has been changed since, and is left as it is.`)

/** The file has been edited since. The step is still taken if that was in other values. */
function merged(file: string, now: Buffer | undefined, step: Step & { kind: 'write' }): Buffer {
  // The record of imports is made by whichever step first needs it, and later ones add to it.
  const empty = file === normalize(LEDGER_FILE) ? ledgerBytes({ cards: [] }) : undefined
  const { before = empty, after = empty } = step
  if (!now || !before || !after || !isJsonName(file)) throw edited(file)
  try {
    return repeatChange(now, before, after)
  }
  catch (error) {
    throw error instanceof BrokenJsonError ? blocked(`${file} is broken. Fix it first.`) : edited(file)
  }
}

function planWrite(root: string, change: Change, step: Step & { kind: 'write' }): void {
  refuseOutside(root, step.path)
  const source = change.sourceOf(step.path)
  const now = source ? readIfThere(source) : undefined
  const after = isSameContent(now, step.before) ? step.after : merged(relative(root, step.path), now, step)
  if (after) change.rewrite(step.path, now, after)
  else change.delete(step.path, now!)
}

function originOf(step: Exclude<Step, { kind: 'write' }>): string {
  if (step.kind === 'move') return step.from
  return step.kind === 'stash' ? step.path : step.stash
}

function planMove(root: string, change: Change, step: Exclude<Step, { kind: 'write' }>): void {
  const { path } = step
  const from = originOf(step)
  refuseOutside(root, dirname(from))
  const source = change.sourceOf(from)
  const file = relative(root, step.kind === 'move' ? from : path)
  if (!source) throw outdated(`${file} has been moved or deleted since.`)
  if (step.kind !== 'move' && markOf(source) !== step.mark) throw edited(file)
  if (step.kind !== 'stash' && change.isTaken(path, from)) {
    throw outdated(`${relative(root, path)} is in the way.`)
  }
  if (step.kind === 'move') change.move(file, relative(root, path))
  else if (step.kind === 'stash') change.stash(path, step.stash)
  else change.unstash(step.stash, path)
}

/** All or none */
export function replay(root: string, steps: Step[]): void {
  using change = new Change(root)
  for (const step of steps) {
    if (step.kind === 'write') planWrite(root, change, step)
    else planMove(root, change, step)
  }
  change.commit()
}
