// Changes to the files of an album. Nothing is overwritten unseen: what is replaced is kept.
import { constants, readFileSync, realpathSync } from 'node:fs'
import { copyFile } from 'node:fs/promises'
import { dirname, join, posix, relative } from 'node:path'
import { attempt, uniq } from 'lodash-es'
import { temporaryIn, temporaryPathIn } from '../../system/disk/temporaries.ts'
import { makeFolderForNow, refuseUnwritable, withFolderNamed } from '../../system/disk/folders.ts'
import { InputError } from '../../system/problems.ts'
import { today } from '../read/holds/held.ts'
import { isInTheWay, isSameContent, isThere, readIfThere, refuseOutside } from './files.ts'
import { REPLACED_FOLDER } from '../layout.ts'
import { lockChanges, takeAll } from './journal.ts'
import { editJson, type JsonChanges } from '../json/edit.ts'
import { move, type PlannedRename, writeTemporary } from './renames.ts'
import { fault } from '../../system/fault.ts'

/** What has happened to one file. Paths are whole ones. */
export type FileStep
  = | { kind: 'write', path: string, before?: Buffer, after?: Buffer }
    | { kind: 'move', from: string, path: string }
    | { kind: 'copy', path: string }

export interface ChangeOptions {
  /** Decides everything, and writes nothing. */
  isDryRun?: boolean
  onCommit?: (steps: FileStep[]) => void
  /** Throws if it cannot be known whether the album still needs a file that is to be moved. */
  checkMove?: (file: string) => void
}

interface PlannedStep extends PlannedRename {
  step?: FileStep
}

/**
 * Steps that are prepared one by one, and then taken all or none, whatever fails and even if the process is killed.
 * A `file` is named from the album's folder, and a `path` is a whole one.
 */
export class Change implements Disposable {
  readonly #root: string
  readonly #options: ChangeOptions
  readonly #temporaries = new DisposableStack()
  readonly #steps: PlannedStep[] = []
  /** By each path that the steps fill or empty: where its file lies until the commit */
  readonly #sources = new Map<string, string | undefined>()
  /** By path, what the files that are overwritten or deleted held when they were read */
  readonly #read = new Map<string, Buffer>()
  /** Files that leave the album, and where each is to be kept */
  readonly #stashed = new Map<string, string>()

  constructor(root: string, options: ChangeOptions = {}) {
    this.#root = root
    this.#options = options
  }

  /** Where the file lies now that the steps so far would leave at a path, if they would leave one */
  sourceOf(path: string): string | undefined {
    if (this.#sources.has(path)) return this.#sources.get(path)
    return isThere(path) ? path : undefined
  }

  /** True if the steps so far would leave another file at a path than the one that is to be moved there */
  isTaken(path: string, moved?: string): boolean {
    if (this.#sources.has(path)) return !!this.#sources.get(path)
    const isVacated = this.#steps.some(({ from }) => from.toLowerCase() === path.toLowerCase())
    return !isVacated && isInTheWay(path, moved)
  }

  async copyIn(source: string, file: string): Promise<void> {
    const path = this.#pathOf(file)
    this.#refuseTaken(path)
    if (this.#options.isDryRun) return
    const temporary = this.#temporaryFor(path)
    try {
      await copyFile(source, temporary, constants.COPYFILE_FICLONE)
    }
    catch (error) {
      throw withFolderNamed(error, dirname(path))
    }
    this.#add({ from: temporary, to: path, isNew: true, step: { kind: 'copy', path } })
  }

  create(file: string, content: Buffer): void {
    this.rewrite(this.#pathOf(file), undefined, content)
  }

  /** Only for a file that is the program's own. */
  write(file: string, content: Buffer): void {
    const path = this.#pathOf(file)
    refuseOutside(this.#root, path)
    this.rewrite(path, readIfThere(path), content)
  }

  /** @param before What the file held when it was read. If it holds anything else at the commit, nothing is done. */
  rewrite(path: string, before: Buffer | undefined, after: Buffer): void {
    if (!before) this.#refuseTaken(path)
    if (this.#options.isDryRun || isSameContent(before, after)) return
    refuseOutside(this.#root, path)
    const temporary = this.#temporaryFor(path)
    writeTemporary(temporary, after, before && this.sourceOf(path))
    if (before) this.#expect(path, before)
    const step: FileStep = { kind: 'write', path, before, after }
    this.#add({ from: temporary, to: path, replaces: before, isNew: !before, step })
  }

  /** @param read The keys' values as they were read. See `editJson`. */
  setKeys(file: string, changes: JsonChanges, read?: JsonChanges): void {
    // In a dry run, the file may be one that was never written.
    if (this.#options.isDryRun) return
    const path = realpathSync(this.#pathOf(file))
    refuseOutside(this.#root, path)
    const before = readFileSync(path)
    this.rewrite(path, before, editJson(before, changes, read))
  }

  move(file: string, to: string): void {
    this.#options.checkMove?.(file)
    const [from, path] = [this.#pathOf(file), this.#pathOf(to)]
    this.#refuseTaken(path, from)
    this.#add({ from, to: path, step: { kind: 'move', from, path } })
  }

  /** Moves a file out of use, and gives its new name. */
  retire(file: string): string {
    const kept = this.#placeToKeep(file)
    this.move(file, kept)
    return kept
  }

  /** The same for text that had no file of its own */
  keepText(file: string, text: string): string {
    const kept = this.#placeToKeep(file)
    this.create(kept, Buffer.from(`${text}\n`))
    return kept
  }

  /** For undo, of a file that the editor made */
  delete(path: string, before: Buffer): void {
    this.#expect(path, before)
    this.#setAside(path)
  }

  /** For undo, of a file that was copied in. The stash may be deleted at any time, so it goes there only at the end. */
  stash(path: string, stash: string): void {
    this.#stashed.set(this.#setAside(path), stash)
  }

  unstash(stash: string, path: string): void {
    refuseOutside(this.#root, dirname(path))
    this.#refuseTaken(path)
    this.#add({ from: stash, to: path, isNew: true })
  }

  commit(): void {
    if (this.#options.isDryRun || !this.#steps.length) return
    const folders = uniq(this.#steps.flatMap(({ from, to }) => [dirname(from), dirname(to)]))
    for (const folder of folders) refuseUnwritable(folder)
    using _lock = lockChanges(this.#root)
    this.#refuseChanged()
    takeAll(this.#root, this.#steps, () => {
      // Only a redo needs these.
      for (const [temporary, stash] of this.#stashed) attempt(move, temporary, stash)
    })
    this.#options.onCommit?.(this.#steps.flatMap(({ step }) => step ?? []))
  }

  [Symbol.dispose](): void {
    // What cannot be cleared now is swept by a later run.
    attempt(() => this.#temporaries.dispose())
  }

  #add(planned: PlannedStep): void {
    this.#steps.push(planned)
    const source = this.sourceOf(planned.from)
    this.#sources.set(planned.from, undefined).set(planned.to, source)
  }

  #setAside(path: string): string {
    refuseOutside(this.#root, dirname(path))
    const temporary = temporaryPathIn(dirname(path))
    this.#add({ from: path, to: temporary })
    return temporary
  }

  #expect(path: string, content: Buffer): void {
    this.#read.set(this.sourceOf(path) ?? path, content)
  }

  /** A rename would overwrite a file that has come or changed since its step was prepared. */
  #refuseChanged(): void {
    const changed = (path: string): InputError =>
      new InputError(fault('changed-file', {}, `${relative(this.#root, path)} has just changed. Try again.`))
    for (const [path, content] of this.#read) {
      if (!isSameContent(content, readIfThere(path))) throw changed(path)
    }
    const touched = new Set<string>()
    const isFirstUse = (path: string): boolean => !touched.has(path.toLowerCase())
    for (const { from, to, replaces } of this.#steps) {
      if (isFirstUse(from) && !isThere(from)) throw changed(from)
      if (!replaces && isFirstUse(to) && isInTheWay(to, from)) throw changed(to)
      touched.add(from.toLowerCase()).add(to.toLowerCase())
    }
  }

  #pathOf(file: string): string {
    const path = join(this.#root, file)
    // A link that is moved is not followed, so only its folder counts.
    refuseOutside(this.#root, dirname(path))
    return path
  }

  #temporaryFor(path: string): string {
    this.#temporaries.use(makeFolderForNow(dirname(path)))
    return this.#temporaries.use(temporaryIn(dirname(path))).path
  }

  #refuseTaken(path: string, moved?: string): void {
    if (!this.isTaken(path, moved)) return
    const message = `${relative(this.#root, path)} is in the way. Move it, and try again.`
    throw new InputError(fault('file-in-the-way', {}, message))
  }

  #placeToKeep(file: string): string {
    for (let count = 1; ; count++) {
      const folder = count === 1 ? today() : `${today()}-${count}`
      const kept = posix.join(REPLACED_FOLDER, folder, file.replace(/^(?:assets|content)\//i, ''))
      if (!this.sourceOf(this.#pathOf(kept))) return kept
    }
  }
}
