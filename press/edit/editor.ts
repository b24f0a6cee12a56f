// Carries out the editor's commands on an album folder, one at a time. Each is one step of undo.
import { join } from 'node:path'
import { uniq } from 'lodash-es'
import pLimit from 'p-limit'
import type { Command, KeyEdit } from '../../core/edit/commands.ts'
import type { EditorView } from '../../core/edit/view.ts'
import type { OnProgress } from '../album.ts'
import { counted } from '../check/words.ts'
import type { LivePress } from '../live.ts'
import { InputError } from '../problems.ts'
import { removeCards, renameCard } from './cards.ts'
import { Change } from './files.ts'
import { FORMS } from './form.ts'
import { trustGuess } from './guesses.ts'
import { History } from './history.ts'
import { importUpload } from './importing.ts'
import { refuseStale, setKeys } from './keys.ts'
import { saveLyrics } from './lyrics.ts'
import { clearSlot, placeFile } from './media.ts'
import { type AlbumState, changesSince, readState } from './state.ts'
import { openTarget } from './target.ts'
import { Uploads } from './uploads.ts'

type FileCommand = Exclude<Command, { name: 'import' | 'undo' | 'redo' | 'closeReport' }>

interface RunOptions {
  onProgress?: OnProgress
  /** Saves a reading of the whole album, where it still holds. */
  lastRead?: AlbumState
}

const isRename = ({ path }: KeyEdit): boolean => path[0] === 'slug'

/** A value that bears on other files is tried on a fresh reading anyway, so only its own must be as it was. */
function servesFor(command: Command, state: AlbumState): boolean {
  if (command.name !== 'set' || command.edits.some(isRename)) return false
  return changesSince(state, command.edits.map(({ file }) => join(state.root, file)))?.size === 0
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
        const before = this.#history.lastEntry
        await this.#run(command, options)
        const isNew = command.name !== 'undo' && command.name !== 'redo' && this.#history.lastEntry !== before
        return isNew ? this.#history.lastEntry : undefined
      }
      finally {
        if ('upload' in command && command.upload) await this.uploads.discard(command.upload)
      }
    })
  }

  [Symbol.dispose](): void {
    this.uploads[Symbol.dispose]()
  }

  async #run(command: Command, { onProgress, lastRead }: RunOptions): Promise<void> {
    if (command.name === 'import') {
      const label = command.upload ? 'Added files' : 'New timings'
      const { report, likelyBpm } = await this.#history.record(label, onCommit =>
        importUpload(this.#root, this.uploads, command, onCommit, onProgress))
      this.#imported = { lastImport: report, likelyBpm: likelyBpm ?? this.#imported.likelyBpm }
      return
    }
    if (command.name === 'undo' || command.name === 'redo' || command.name === 'closeReport') {
      this.#imported.lastImport = undefined
      if (command.name === 'undo') this.#history.undo(command.entry)
      if (command.name === 'redo') this.#history.redo()
      return
    }
    const state = lastRead && servesFor(command, lastRead) ? lastRead : await readState(this.#root)
    await this.#history.record(describe(state, command), async (onCommit) => {
      using change = new Change(this.#root, { onCommit })
      await this.#prepare(state, change, command)
      change.commit()
    })
  }

  async #prepare(state: AlbumState, change: Change, command: FileCommand): Promise<void> {
    switch (command.name) {
      case 'set': return this.#set(state, change, command.edits)
      case 'clear': return clearSlot(state, change, command.file, command.key)
      case 'lyrics': return saveLyrics(state, change, command)
      case 'remove': return removeCards(state, change, command.files)
      case 'trust': return trustGuess(state, change, command.file)
      case 'place': {
        const only = await this.uploads.onlyEntryOf(command.upload)
        if (!only || only.isFolder) throw new InputError('Choose one file.')
        return placeFile(state, change, this.#press, command.file, command.path, only.path)
      }
    }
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
