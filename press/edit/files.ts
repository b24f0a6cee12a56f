// Changes to the files of an album. Nothing is overwritten: what is replaced is kept.
import {
  chmodSync, constants, existsSync, lstatSync, readFileSync, realpathSync, statSync, writeFileSync,
} from 'node:fs'
import { copyFile } from 'node:fs/promises'
import { dirname, join, posix, relative } from 'node:path'
import { draftIn } from '../disk/drafts.ts'
import { makeFolder, makeFolderForNow, withFolderNamed, writingTo } from '../disk/folders.ts'
import { renameNow } from '../disk/rename.ts'
import { InputError } from '../problems.ts'
import { isWithin } from '../read/folder.ts'
import { today } from '../read/held.ts'
import { editJson, type JsonChanges } from './json.ts'

export const REPLACED_FOLDER = 'replaced'

/** What has happened to one file. Paths are whole ones. */
export type FileStep
  = | { kind: 'write', path: string, before?: Buffer, after?: Buffer }
    | { kind: 'move', from: string, path: string }
    | { kind: 'copy', path: string }

export type OnCommit = (steps: FileStep[]) => void

export const readIfThere = (path: string): Buffer | undefined => existsSync(path) ? readFileSync(path) : undefined

export const isSameContent = (a?: Buffer, b?: Buffer): boolean => a && b ? a.equals(b) : a === b

/** True too for a link that leads nowhere. On most disks a name that differs only in case is the file itself. */
export function isInTheWay(path: string, moved?: string): boolean {
  const there = lstatSync(path, { throwIfNoEntry: false })
  return !!there && !(moved?.toLowerCase() === path.toLowerCase() && there.ino === lstatSync(moved).ino)
}

/** A file or a folder of the album may be a link to anywhere, and so may each folder above it. */
export function isInAlbum(root: string, path: string): boolean {
  let existing = path
  while (!existsSync(existing)) existing = dirname(existing)
  return isWithin(root, path) && (!existsSync(root) || isWithin(realpathSync(root), realpathSync(existing)))
}

export function refuseOutside(root: string, path: string): void {
  if (isInAlbum(root, path)) return
  throw new InputError(`"${relative(root, path)}" lies outside the album folder, by a link or by its path.`)
}

/**
 * Steps that are prepared one by one, and then taken all at once. So neither Ctrl+C nor a full disk parts them.
 * Every file is named from the album's folder.
 */
export class Change implements Disposable {
  readonly #root: string
  readonly #isDryRun: boolean
  readonly #onCommit?: OnCommit
  readonly #drafts = new DisposableStack()
  /** Each is carried out by renaming `source` to the step's path. */
  readonly #steps: { source: string, step: FileStep }[] = []

  constructor(root: string, { isDryRun = false, onCommit }: { isDryRun?: boolean, onCommit?: OnCommit } = {}) {
    this.#root = root
    this.#isDryRun = isDryRun
    this.#onCommit = onCommit
  }

  async copyIn(source: string, file: string): Promise<void> {
    this.#refuseTaken(file)
    if (this.#isDryRun) return
    const path = this.#pathOf(file)
    const copy = (): Promise<void> =>
      copyFile(source, this.#draftFor({ kind: 'copy', path }), constants.COPYFILE_FICLONE)
    await writingTo(dirname(path), copy)
  }

  create(file: string, content: Buffer): void {
    this.#refuseTaken(file)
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
    if (this.#isDryRun || isSameContent(before, after)) return
    refuseOutside(this.#root, path)
    try {
      const draft = this.#draftFor({ kind: 'write', path, before, after })
      writeFileSync(draft, after)
      if (before) chmodSync(draft, statSync(path).mode)
    }
    catch (error) {
      throw withFolderNamed(error, dirname(path))
    }
  }

  /** @param read The keys' values as they were read. See `editJson`. */
  setKeys(file: string, changes: JsonChanges, read?: JsonChanges): void {
    // In a dry run, the file may be one that was never written.
    if (this.#isDryRun) return
    const path = realpathSync(this.#pathOf(file))
    refuseOutside(this.#root, path)
    const before = readFileSync(path)
    this.rewrite(path, before, editJson(before, changes, read))
  }

  move(file: string, to: string): void {
    const from = this.#pathOf(file)
    this.#refuseTaken(to, from)
    this.#steps.push({ source: from, step: { kind: 'move', from, path: this.#pathOf(to) } })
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

  commit(): void {
    if (this.#isDryRun) return
    const steps = this.#steps.map(({ step }) => step)
    for (const step of steps) {
      const hasChanged = step.kind === 'write' && step.before && !isSameContent(step.before, readIfThere(step.path))
      if (hasChanged) throw new InputError(`${relative(this.#root, step.path)} has just changed. Try again.`)
      makeFolder(dirname(step.path))
    }
    for (const { source, step } of this.#steps) renameNow(source, step.path)
    this.#onCommit?.(steps)
  }

  [Symbol.dispose](): void {
    this.#drafts.dispose()
  }

  #pathOf(file: string): string {
    const path = join(this.#root, file)
    // A link that is moved is not followed, so only its folder counts.
    refuseOutside(this.#root, dirname(path))
    return path
  }

  #draftFor(step: FileStep): string {
    this.#drafts.use(makeFolderForNow(dirname(step.path)))
    const { path: source } = this.#drafts.use(draftIn(dirname(step.path)))
    this.#steps.push({ source, step })
    return source
  }

  #refuseTaken(file: string, moved?: string): void {
    const path = join(this.#root, file)
    const isVacated = this.#steps.some(({ source }) => source.toLowerCase() === path.toLowerCase())
    if (isInTheWay(path, moved) && !isVacated) throw new InputError(`${file} is in the way. Move it, and try again.`)
  }

  #placeToKeep(file: string): string {
    for (let count = 1; ; count++) {
      const folder = count === 1 ? today() : `${today()}-${count}`
      const kept = posix.join(REPLACED_FOLDER, folder, file.replace(/^(?:assets|content)\//i, ''))
      if (!isInTheWay(this.#pathOf(kept))) return kept
    }
  }
}
