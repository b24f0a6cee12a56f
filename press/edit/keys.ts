// Sets keys. The album is first read as it would be, and a value that would give it an error is not written.
import { cloneDeep, get, isEmpty, set, unset } from 'lodash-es'
import type { KeyEdit } from '../../core/edit/commands.ts'
import type { Seconds } from '../../core/units.ts'
import { lengthOfCard } from '../length.ts'
import { InputError, type Problem, Report } from '../problems.ts'
import type { AlbumSource, CardSource, LenientSource } from '../read/album.ts'
import { checkStyleSheet } from '../theme/style-sheet.ts'
import type { Change } from './files.ts'
import { editJson, type JsonChanges } from './json.ts'
import { type AlbumState, readState, withCardContents } from './state.ts'
import { cardsByFile, openTarget, saveTarget, type Target } from './target.ts'

/** The file was changed from outside, and the form had not shown that yet. */
export class StaleError extends InputError {}

export type LengthOf = (card: CardSource) => Promise<Seconds>

const TIMING_KEYS = ['pickup', 'duration']

/** By way of JSON, as the form's own copy has travelled */
const isSameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

export function refuseStale({ file, values }: Target, { path, value, was }: KeyEdit): void {
  const now = get(values, path)
  if (isSameValue(now, was) || isSameValue(now, value)) return
  const change = now === undefined ? 'taken out' : `changed${typeof now === 'object' ? '' : ` to ${JSON.stringify(now)}`}`
  throw new StaleError(`Meanwhile this was ${change} in ${file}.`)
}

/** The new values of the keys at the top of the file. A list or a group that is left empty is taken out. */
function changesOf(target: Target, edits: KeyEdit[]): JsonChanges {
  const values = cloneDeep(target.values)
  for (const edit of edits) {
    const { path, value } = edit
    if (!Object.hasOwn(target.schema.shape, path[0]!)) throw new InputError(`"${path[0]}" is not a known key.`)
    refuseStale(target, edit)
    if (value === undefined) unset(values, path)
    else set(values, path, value)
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

async function findErrors(
  state: AlbumState, drafts: Map<string, Buffer>, edits: KeyEdit[], lengthOf: LengthOf,
): Promise<{ source: LenientSource, errors: Problem[] }> {
  const report = new Report()
  const { source, problems } = withCardContents(state, drafts) ?? await readState(state.root, drafts)
  report.problems.push(...problems)
  if (source.values && edits.some(({ path }) => path[0] === 'css')) await checkStyleSheet(source as AlbumSource, report)
  const cards = cardsByFile(source)
  for (const file of new Set(edits.filter(({ path }) => TIMING_KEYS.includes(String(path[0]))).map(({ file }) => file))) {
    const card = cards.get(file)
    // A master that cannot be read is no fault of the value.
    const length = card && await lengthOf(card).catch(() => undefined)
    if (length) await lengthOfCard(card, length, report)
  }
  return { source, errors: report.problems.filter(({ level }) => level === 'error') }
}

/** Fixing one error may bring another to light, and that one is not the new value's fault. */
function findFault(state: AlbumState, edits: KeyEdit[], source: LenientSource, errors: Problem[]): Problem | undefined {
  const earlier = state.problems.filter(({ level }) => level === 'error')
  const wasSound = !earlier.some(problem => edits.some(({ file }) => file === problem.file))
  const files = new Map([source.albumFile, ...source.cardFiles].map(json => [json.file, json]))
  return errors.find((error) => {
    if (earlier.some(({ file, message }) => file === error.file && message === error.message)) return false
    const key = files.get(error.file)?.keyAt?.(error)?.split(/[.[]/)[0] ?? /^There is no "(\w+)/.exec(error.message)?.[1]
    return wasSound || edits.some(({ file, path }) => file === error.file && path[0] === key)
  })
}

export async function setKeys(state: AlbumState, change: Change, edits: KeyEdit[], lengthOf: LengthOf): Promise<void> {
  const saves = [...Map.groupBy(edits, ({ file }) => file)].map(([file, own]) => {
    const target = openTarget(state, file)
    return { target, after: editJson(target.bytes, changesOf(target, own), target.values) }
  })
  const drafts = new Map(saves.map(({ target, after }) => [target.file, after]))
  const { source, errors } = await findErrors(state, drafts, edits, lengthOf)
  const fault = findFault(state, edits, source, errors)
  if (fault) throw new InputError(drafts.size === 1 && drafts.has(fault.file) ? fault.message : `${fault.file}: ${fault.message}`)
  for (const { target, after } of saves) saveTarget(change, target, after)
}
