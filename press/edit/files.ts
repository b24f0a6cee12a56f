// Changes to the files of an album. Nothing is overwritten: what is replaced is kept.
import { constants, existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { copyFile } from 'node:fs/promises'
import { dirname, join, posix } from 'node:path'
import { draftIn } from '../disk/drafts.ts'
import { makeFolder, makeFolderForNow, withFolderNamed, writingTo } from '../disk/folders.ts'
import { renameNow } from '../disk/rename.ts'
import { InputError } from '../problems.ts'
import { editJson, type JsonChanges } from './json.ts'

export const REPLACED_FOLDER = 'replaced'

const today = (): string => new Date().toLocaleDateString('sv')

/**
 * Steps that are prepared one by one, and then taken all at once. So neither Ctrl+C nor a full disk parts them.
 * Every file is named from the album's folder.
 */
export class Change implements Disposable {
  readonly #root: string
  readonly #isDryRun: boolean
  readonly #drafts = new DisposableStack()
  readonly #moves: { from: string, to: string }[] = []

  constructor(root: string, isDryRun: boolean) {
    this.#root = root
    this.#isDryRun = isDryRun
  }

  async copyIn(source: string, file: string): Promise<void> {
    this.#refuseTaken(file)
    if (this.#isDryRun) return
    const path = join(this.#root, file)
    await writingTo(dirname(path), () => copyFile(source, this.#draftFor(path), constants.COPYFILE_FICLONE))
  }

  create(file: string, content: Buffer): void {
    this.#refuseTaken(file)
    this.write(file, content)
  }

  /** Only for a file that is the program's own. */
  write(file: string, content: Buffer): void {
    this.#writeAt(join(this.#root, file), content)
  }

  setKeys(file: string, changes: JsonChanges): void {
    // In a dry run, the file may be one that was never written.
    if (this.#isDryRun) return
    const path = realpathSync(join(this.#root, file))
    const before = readFileSync(path)
    const after = editJson(before, changes)
    if (!after.equals(before)) this.#writeAt(path, after)
  }

  /** Moves a file out of use, and gives its new name. */
  retire(file: string): string {
    const kept = this.#placeToKeep(file)
    this.#moves.push({ from: join(this.#root, file), to: join(this.#root, kept) })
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
    for (const { to } of this.#moves) makeFolder(dirname(to))
    for (const { from, to } of this.#moves) renameNow(from, to)
  }

  [Symbol.dispose](): void {
    this.#drafts.dispose()
  }

  #writeAt(path: string, content: Buffer): void {
    try {
      if (!this.#isDryRun) writeFileSync(this.#draftFor(path), content)
    }
    catch (error) {
      throw withFolderNamed(error, dirname(path))
    }
  }

  #draftFor(path: string): string {
    this.#drafts.use(makeFolderForNow(dirname(path)))
    const draft = this.#drafts.use(draftIn(dirname(path)))
    this.#moves.push({ from: draft.path, to: path })
    return draft.path
  }

  #refuseTaken(file: string): void {
    const path = join(this.#root, file)
    const isVacated = this.#moves.some(({ from }) => from.toLowerCase() === path.toLowerCase())
    if (existsSync(path) && !isVacated) throw new InputError(`${file} is in the way. Move it, and try again.`)
  }

  #placeToKeep(file: string): string {
    for (let count = 1; ; count++) {
      const folder = count === 1 ? today() : `${today()}-${count}`
      const kept = posix.join(REPLACED_FOLDER, folder, file.replace(/^assets\//i, ''))
      if (!existsSync(join(this.#root, kept))) return kept
    }
  }
}
