// Holds the files that the editor's page sends, until a command takes them into the album.
import { createWriteStream, existsSync } from 'node:fs'
import { readdir, rm, utimes } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { WORK_FOLDER } from '../../album/layout.ts'
import { openWorkDir } from '../../album/work-dir.ts'
import { type TemporaryPath, temporaryIn } from '../../system/disk/temporaries.ts'
import { makeFolder, writingTo } from '../../system/disk/folders.ts'
import { refusal } from '../refusals.ts'

const UPLOAD_NAME = /^[\w-]{1,40}$/
/** `import` takes an album's title from its masters' folder, unless that has a name such as this. */
const PLAIN_FOLDER = 'masters'
const LONGEST_NAME_BYTES = 255

function isSafePart(part: string): boolean {
  return !['', '.', '..'].includes(part) && !part.includes('\0') && Buffer.byteLength(part) <= LONGEST_NAME_BYTES
}

export class Uploads implements Disposable {
  readonly #root: string
  /** On the album's own disk, since the temporary folder may lie in memory. It goes when the album is closed. */
  readonly #temporary: TemporaryPath
  #stashed = 0

  constructor(root: string) {
    this.#root = root
    this.#temporary = temporaryIn(join(root, WORK_FOLDER), { isHidden: false })
  }

  /** The body goes to the disk as it comes. A file that does not come whole is not kept. */
  async receive(upload: string, name: string, modified: number, body: Readable): Promise<void> {
    const parts = name.split(/[/\\]/)
    if (!parts.every(isSafePart)) throw refusal(`"${name}" is no name for a file.`)
    const path = join(await this.open(upload), ...parts)
    makeFolder(dirname(path))
    try {
      await writingTo(this.#root, () => pipeline(body, createWriteStream(path)))
    }
    catch (error) {
      await rm(path, { force: true })
      throw error
    }
    // Which of two mixes is the later may depend on it.
    const date = new Date(modified)
    if (date.getTime() > 0) await utimes(path, new Date(), date)
  }

  /** Makes the upload's folder if need be, and gives its path. */
  async open(upload: string): Promise<string> {
    const folder = this.#folderOf(upload)
    await openWorkDir(this.#root)
    makeFolder(folder)
    return folder
  }

  #folderOf(upload: string): string {
    if (!UPLOAD_NAME.test(upload)) throw refusal(`"${upload}" is no name for an upload.`)
    return join(this.#temporary.path, 'uploads', upload, PLAIN_FOLDER)
  }

  /** The one file or folder that was sent, if there was only one */
  async onlyEntryOf(upload: string): Promise<{ path: string, isFolder: boolean } | undefined> {
    const folder = this.#folderOf(upload)
    const [only, another] = existsSync(folder) ? await readdir(folder, { withFileTypes: true }) : []
    return only && !another ? { path: join(folder, only.name), isFolder: only.isDirectory() } : undefined
  }

  async discard(upload: string): Promise<void> {
    await rm(dirname(this.#folderOf(upload)), { recursive: true, force: true })
  }

  /** For a file whose adding is undone */
  newStashPath(): string {
    return join(this.#temporary.path, 'undone', String(this.#stashed++))
  }

  [Symbol.dispose](): void {
    this.#temporary[Symbol.dispose]()
  }
}
