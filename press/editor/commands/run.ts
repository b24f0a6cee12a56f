// Carries out the editor's commands on an album folder, one at a time. Each is one step of undo.
import { join } from 'node:path'
import { noop, uniq } from 'lodash-es'
import pLimit from 'p-limit'
import type { Command, KeyEdit } from '../../../core/edit/commands.ts'
import type { EditorView } from '../../../core/edit/view.ts'
import type { OnCount } from '../../system/task.ts'
import { counted } from '../../system/words.ts'
import type { LivePress } from '../live/deck.ts'
import { InputError } from '../../system/problems.ts'
import { moveChecker } from '../../album/change/move-checker.ts'
import { filesOf, refuseBlocked } from './blocks.ts'
import { renameCard } from './rename.ts'
import { Change, type ChangeOptions } from '../../album/change/change.ts'
import { FORMS } from '../views/form.ts'
import { trustGuess } from '../views/guesses.ts'
import { History } from '../undo/history.ts'
import { type Imported, importMaster, importUpload } from './importing.ts'
import { settleChanges } from '../../album/change/journal.ts'
import { refuseStale, setKeys } from './keys.ts'
import { saveLyrics } from './lyrics.ts'
import { clearSlot, placeFile, refuseUnusable } from './media.ts'
import { removeCards } from './removal.ts'
import { type AlbumState, changesSince, FAR_REACHING_KEYS, readState } from '../album-state.ts'
import { openTarget } from './target.ts'
import { Uploads } from './uploads.ts'

type FileCommand = Exclude<Command, { name: 'undo' | 'redo' | 'closeReport' }>
type OnCommit = ChangeOptions['onCommit']

interface RunOptions {
  onProgress?: OnCount
  /** Saves a reading of the whole album, where it still holds. */
  lastRead?: AlbumState
}

const KEYS_ABOUT_OTHERS = [...FAR_REACHING_KEYS, 'orders', 'openers', 'bpm']

const isRename = ({ path }: KeyEdit): boolean => path[0] === 'slug'

/** An earlier reading serves for a value that bears on no other card, while its file and the album's are unchanged. */
function servesFor(command: Command, state: AlbumState): boolean {
  const hasErrors = state.problems.some(({ level }) => level === 'error')
  if (command.name !== 'set' || hasErrors) return false
  if (command.edits.some(({ path }) => KEYS_ABOUT_OTHERS.includes(String(path[0])))) return false
  const files = [state.source.albumFile.file, ...filesOf(command)]
  return changesSince(state, files.map(file => join(state.root, file)))?.size === 0
}

/** Such as `Title of "Salt"` */
function labelOf({ source }: AlbumState, files: string[], keys: (string | number)[]): string {
  const isAlbum = files[0] === source.albumFile.file
  const labels = uniq(keys).map(key => FORMS[isAlbum ? 'album' : 'card'].find(field => field.key === key)?.label ?? key)
  const title = source.cardFiles.find(({ file }) => file === files[0])?.written?.title
  const cards = uniq(files).length > 1 ? counted(uniq(files).length, 'card') : `"${title ?? files[0]}"`
  return `${labels.join(' and ')} of ${isAlbum ? 'the album' : cards}`
}

function describe(state: AlbumState, command: FileCommand): string {
  switch (command.name) {
    case 'import': return command.upload ? 'Added files' : 'New timings'
    case 'set': return labelOf(state, command.edits.map(({ file }) => file), command.edits.map(({ path }) => path[0]!))
    case 'place': return labelOf(state, [command.file], command.path.slice(0, 1))
    case 'clear': return labelOf(state, [command.file], [command.key])
    case 'lyrics': return labelOf(state, [command.file], ['lyrics'])
    case 'remove': return labelOf(state, command.files, ['Removal'])
    case 'trust': return labelOf(state, [command.file], ['Approval'])
  }
}

export class Editor implements Disposable {
  readonly uploads: Uploads
  readonly #root: string
  readonly #press: LivePress
  readonly #history: History
  readonly #inTurn = pLimit(1)
  #imported: Pick<EditorView, 'lastImport' | 'likelyBpm'> = {}

  /** @param root A real path, with no symbolic link in it. */
  constructor(root: string, press: LivePress) {
    this.#root = root
    this.#press = press
    this.uploads = new Uploads(root)
    this.#history = new History(root, () => this.uploads.newStashPath())
  }

  /** Its own part of the view */
  get view(): Pick<EditorView, 'history' | 'lastImport' | 'likelyBpm'> {
    return { history: this.#history.labels, ...this.#imported }
  }

  /**
   * Gives the entry of the history that the command has made, if any.
   * Throws an InputError if the command is refused. The folder is then as it was.
   */
  run(command: Command, options: RunOptions = {}): Promise<number | undefined> {
    return this.#inTurn(async () => {
      try {
        return await this.#run(command, options)
      }
      finally {
        // What cannot be cleared now goes when `dev` ends.
        if ('upload' in command && command.upload) await this.uploads.discard(command.upload).catch(noop)
      }
    })
  }

  [Symbol.dispose](): void {
    this.uploads[Symbol.dispose]()
  }

  async #run(command: Command, { onProgress, lastRead }: RunOptions): Promise<number | undefined> {
    await settleChanges(this.#root)
    if (command.name === 'undo' || command.name === 'redo' || command.name === 'closeReport') {
      this.#imported.lastImport = undefined
      if (command.name === 'undo') await this.#history.undo(command.entry)
      if (command.name === 'redo') await this.#history.redo()
      return undefined
    }
    const state = lastRead && servesFor(command, lastRead) ? lastRead : await readState(this.#root)
    refuseBlocked(state, command)
    return this.#history.record(describe(state, command), state.problems, async (onCommit) => {
      if (command.name === 'import') {
        return this.#show(await importUpload(this.#root, this.uploads, command, onCommit, onProgress))
      }
      using change = new Change(this.#root, { onCommit, checkMove: moveChecker(state, filesOf(command)) })
      if (command.name === 'place') await this.#place(state, change, command, onCommit)
      else await this.#prepare(state, change, command)
      change.commit()
    })
  }

  #show({ report, likelyBpm }: Imported): void {
    this.#imported = { lastImport: report, likelyBpm: likelyBpm ?? this.#imported.likelyBpm }
  }

  #prepare(
    state: AlbumState, change: Change, command: Exclude<FileCommand, { name: 'import' | 'place' }>,
  ): Promise<void> {
    switch (command.name) {
      case 'set': return this.#set(state, change, command.edits)
      case 'clear': return clearSlot(state, change, command.file, command.key)
      case 'lyrics': return saveLyrics(state, change, command)
      case 'remove': return removeCards(state, change, command.files)
      case 'trust': return trustGuess(state, change, command.file)
    }
  }

  async #place(
    state: AlbumState, change: Change, { file, path, upload }: Command & { name: 'place' }, onCommit: OnCommit,
  ): Promise<void> {
    const only = await this.uploads.onlyEntryOf(upload)
    if (!only || only.isFolder) throw new InputError('Choose one file.')
    const target = openTarget(state, file)
    await refuseUnusable(this.#press, target, path, only.path)
    // Of a card that has an error, it is not known whether its timing was guessed.
    if (path[0] === 'audio' && target.card) this.#show(await importMaster(this.#root, file, only.path, onCommit))
    else await placeFile(state, change, target, path, only.path)
  }

  #set(state: AlbumState, change: Change, edits: KeyEdit[]): Promise<void> {
    const rename = edits.find(edit => isRename(edit) && edit.file !== state.source.albumFile.file)
    if (!rename) return setKeys(state, change, edits, this.#press)
    if (edits.length > 1) throw new InputError('A card is renamed by itself.')
    refuseStale(openTarget(state, rename.file), rename)
    const slug = rename.value ?? ''
    if (typeof slug !== 'string' && typeof slug !== 'number') throw new InputError('A slug must be text.')
    return renameCard(state, change, rename.file, String(slug).trim().normalize('NFC'))
  }
}
