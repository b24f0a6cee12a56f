// Carries out one of the editor's commands on an album folder. Each edit is one step of undo.
import { join } from 'node:path'
import { noop } from 'lodash-es'
import type { Command, Edit, KeyEdit } from '../../../core/edit/commands.ts'
import { Change, type ChangeOptions } from '../../album/change/change.ts'
import { settleChanges } from '../../album/change/journal.ts'
import { moveChecker } from '../../album/change/move-checker.ts'
import type { Task } from '../../system/task.ts'
import { type AlbumState, changesSince, errorsAmong, FAR_REACHING_KEYS, readState } from '../album-state.ts'
import { refusal } from '../refusals.ts'
import type { Workshop } from '../workshop.ts'
import { filesOf, refuseBlocked } from './blocks.ts'
import { type Imported, importMaster, importUpload } from './importing.ts'
import { refuseStale, setKeys } from './keys.ts'
import { labelOf } from './labels.ts'
import { saveLyrics } from './lyrics.ts'
import { clearSlot, placeFile, refuseUnusable } from './media.ts'
import { removeCards } from './removal.ts'
import { renameCard } from './rename.ts'
import { openTarget } from './target.ts'
import { trustGuess } from './trust.ts'

export interface CommandResult {
  /** The entry of the history that it has made, if any */
  entry?: number
  imported?: Imported
}

interface Editing {
  workshop: Workshop
  state: AlbumState
  change: Change
  /** For an import, which makes changes of its own */
  onCommit: ChangeOptions['onCommit']
  task: Task
}

const KEYS_ABOUT_OTHERS = [...FAR_REACHING_KEYS, 'orders', 'openers', 'bpm']

const isRename = ({ path }: KeyEdit): boolean => path[0] === 'slug'

export const isEdit = (command: Command): command is Edit => !['undo', 'redo', 'closeReport'].includes(command.name)

/** The paths of the JSON files that a command saves, if it changes nothing else */
export function jsonSavedBy(command: Command, root: string): string[] | undefined {
  if (command.name !== 'set' || command.edits.some(isRename)) return undefined
  return command.edits.map(({ file }) => join(root, file))
}

/** An earlier reading serves for a value that bears on no other card, while its file and the album's are unchanged. */
function servesFor(edit: Edit, state: AlbumState): boolean {
  if (edit.name !== 'set' || errorsAmong(state.problems).length) return false
  if (edit.edits.some(({ path }) => KEYS_ABOUT_OTHERS.includes(String(path[0])))) return false
  const files = [state.source.albumFile.file, ...filesOf(edit)]
  return changesSince(state, files.map(file => join(state.root, file)))?.size === 0
}

function set({ workshop, state, change }: Editing, edits: KeyEdit[]): Promise<void> {
  const rename = edits.find(edit => isRename(edit) && edit.file !== state.source.albumFile.file)
  if (!rename) return setKeys(workshop, state, change, edits)
  if (edits.length > 1) throw refusal('A card is renamed by itself.')
  refuseStale(openTarget(state, rename.file), rename)
  const slug = rename.value ?? ''
  if (typeof slug !== 'string' && typeof slug !== 'number') throw refusal('A slug must be text.')
  return renameCard(state, change, rename.file, String(slug).trim().normalize('NFC'))
}

async function place(
  { workshop, state, change, onCommit, task }: Editing, { file, path, upload }: Edit & { name: 'place' },
): Promise<Imported | undefined> {
  const only = await workshop.uploads.onlyEntryOf(upload)
  if (!only || only.isFolder) throw refusal('Choose one file.')
  const target = openTarget(state, file)
  await refuseUnusable(workshop, target, path, only.path)
  // Of a card that has an error, it is not known whether its timing was guessed.
  if (path[0] === 'audio' && target.card) return importMaster(state.root, file, only.path, onCommit, task)
  await placeFile(state, change, target, path, only.path)
}

function prepare(editing: Editing, edit: Exclude<Edit, { name: 'import' | 'place' }>): Promise<void> {
  const { state, change } = editing
  switch (edit.name) {
    case 'set': return set(editing, edit.edits)
    case 'clear': return clearSlot(state, change, edit.file, edit.key)
    case 'lyrics': return saveLyrics(state, change, edit)
    case 'remove': return removeCards(state, change, edit.files)
    case 'trust': return trustGuess(state, change, edit.file)
  }
}

async function runEdit(workshop: Workshop, edit: Edit, task: Task, lastRead?: AlbumState): Promise<CommandResult> {
  const { root, history } = workshop
  const state = lastRead && servesFor(edit, lastRead) ? lastRead : await readState(root)
  refuseBlocked(state, edit)
  let imported: Imported | undefined
  const entry = await history.record(labelOf(state, edit), state.problems, async (onCommit) => {
    using change = new Change(root, { onCommit, checkMove: moveChecker(state, filesOf(edit)) })
    const editing = { workshop, state, change, onCommit, task }
    if (edit.name === 'import') imported = await importUpload(workshop, edit, onCommit, task)
    else if (edit.name === 'place') imported = await place(editing, edit)
    else await prepare(editing, edit)
    change.commit()
  })
  return { entry, imported }
}

/**
 * Throws an InputError if the command is refused. The folder is then as it was.
 * @param lastRead Saves a reading of the whole album, where it still holds.
 */
export async function runCommand(
  workshop: Workshop, command: Command, task: Task = {}, lastRead?: AlbumState,
): Promise<CommandResult> {
  try {
    await settleChanges(workshop.root)
    if (isEdit(command)) return await runEdit(workshop, command, task, lastRead)
    if (command.name === 'undo') await workshop.history.undo(command.entry)
    if (command.name === 'redo') await workshop.history.redo()
    return {}
  }
  finally {
    // What cannot be cleared now goes when the album is closed.
    if ('upload' in command && command.upload) await workshop.uploads.discard(command.upload).catch(noop)
  }
}
