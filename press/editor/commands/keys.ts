// Sets keys. A value that would give the album an error is not written.
import { cloneDeep, get, isEmpty, set, unset } from 'lodash-es'
import { PROSE_KEYS } from '../../../core/album/schema.ts'
import type { KeyEdit } from '../../../core/edit/commands.ts'
import type { Change } from '../../album/change/change.ts'
import { parseBytes, plainValueOf } from '../../album/json/document.ts'
import { editJson, type JsonChanges } from '../../album/json/edit.ts'
import type { AlbumState } from '../album-state.ts'
import { refusal, stale, withFileNamed } from '../refusals.ts'
import { sentenceFor } from '../wording.ts'
import type { Workshop } from '../workshop.ts'
import { openTarget, saveTarget, type Target } from './target.ts'
import { findFault } from './trial.ts'

/** By way of JSON, as the form's own copy has travelled */
const isSameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

export function refuseStale({ file, values, bytes }: Target, { path, value, was }: KeyEdit): void {
  const now = get(values, path)
  if (isSameValue(now, was) || isSameValue(now, value)) return
  // The reader gives a day in one spelling, and the form may still hold it as it was typed.
  if (was !== undefined && isSameValue(get(plainValueOf(parseBytes(bytes)), path), was)) return
  const shown = typeof now === 'object' ? '' : ` to ${JSON.stringify(now)}`
  const change = now === undefined ? 'taken out' : `changed${shown}`
  throw stale(file, `Meanwhile this was ${change} in ${file}.`)
}

/** A list is never left with a hole in it. */
function applyEdit(values: JsonChanges, { path, value }: KeyEdit): void {
  for (const [depth, part] of path.entries()) {
    const holder = get(values, path.slice(0, depth))
    const isInList = typeof part === 'number' || Array.isArray(holder)
    const fits = typeof part === 'number' && part <= (Array.isArray(holder) ? holder.length : 0)
    if (isInList && !fits) throw refusal('There is no such place in the list.')
  }
  const isListOfLines = PROSE_KEYS.includes(String(path[0])) && Array.isArray(get(values, path))
  if (value === undefined) unset(values, path)
  else set(values, path, isListOfLines && typeof value === 'string' ? value.split('\n') : value)
}

const isRemovalOfItem = ({ path, value }: KeyEdit): boolean => value === undefined && typeof path.at(-1) === 'number'

/** It takes out the item that the form showed, wherever that now stands. So it takes no other when it comes twice. */
function removeItem(values: JsonChanges, { path, was }: KeyEdit): void {
  const list: unknown = get(values, path.slice(0, -1))
  if (!Array.isArray(list)) return
  const index = [Number(path.at(-1)), ...list.keys()].find(place => place in list && isSameValue(list[place], was))
  if (index !== undefined) list.splice(index, 1)
}

/** The new values of the keys at the top of the file. A list or a group that is left empty is taken out. */
function changesOf(target: Target, edits: KeyEdit[]): JsonChanges {
  const values = cloneDeep(target.values)
  for (const edit of edits) {
    const { path } = edit
    if (!Object.hasOwn(target.schema.shape, path[0]!)) throw refusal('The form has no such box.')
    if (isRemovalOfItem(edit)) {
      removeItem(values, edit)
      continue
    }
    refuseStale(target, edit)
    applyEdit(values, edit)
  }
  return Object.fromEntries(edits.map(({ path: [key] }) => {
    const value = values[key!]
    const isLeftEmpty = typeof value === 'object' && isEmpty(value)
    return [key, isLeftEmpty && !holdsMore(target, String(key)) ? undefined : value]
  }))
}

/** True if a file's text has comments or unknown keys in a value, which would go with it */
function holdsMore({ bytes, values }: Target, key: string): boolean {
  const emptied = Array.isArray(values[key]) ? [] : {}
  const tidy = (content: Buffer): string => content.toString('latin1').replace(/[\s\0]/g, '')
  return tidy(editJson(bytes, { [key]: emptied }, values)) !== tidy(editJson(bytes, { [key]: emptied }))
}

export async function setKeys(workshop: Workshop, state: AlbumState, change: Change, edits: KeyEdit[]): Promise<void> {
  const saves = [...Map.groupBy(edits, ({ file }) => file)].map(([file, own]) => {
    const target = openTarget(state, file)
    return { target, after: editJson(target.bytes, changesOf(target, own), target.values) }
  })
  const unsaved = new Map(saves.map(({ target, after }) => [target.file, after]))
  const problem = await findFault(workshop, state, unsaved, edits)
  if (problem) {
    const isOfThisFile = unsaved.size === 1 && unsaved.has(problem.file)
    throw refusal(isOfThisFile ? sentenceFor(problem) : withFileNamed(problem))
  }
  for (const { target, after } of saves) saveTarget(change, target, after)
}
