import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { temporaryFolderIn, isTemporary } from './disk/temporaries.ts'
import { writingTo } from './disk/folders.ts'
import { renameWithRetries } from './disk/rename.ts'
import { hashFile } from './hash.ts'

export interface CacheEntry<Result> {
  folder: string
  result: Result
  files: Record<string, { hash: string, bytes: number }>
}

const INDEX = 'entry.json'

async function readEntry<Result>(folder: string): Promise<CacheEntry<Result> | undefined> {
  try {
    const entry: CacheEntry<Result> = { ...JSON.parse(await readFile(join(folder, INDEX), 'utf8')), folder }
    for (const [name, { bytes }] of Object.entries(entry.files)) {
      if ((await stat(join(folder, name))).size !== bytes) return undefined
    }
    return entry
  }
  catch {
    return undefined
  }
}

/** Pressed files, one folder for each key. A folder appears whole or not at all. */
export class Cache {
  readonly #root: string
  readonly #used = new Map<string, Promise<CacheEntry<unknown>>>()

  constructor(root: string) {
    this.#root = root
  }

  fetch<Result>(key: string, make: (folder: string) => Promise<Result>): Promise<CacheEntry<Result>> {
    const folder = join(this.#root, key)
    const fill = (): Promise<CacheEntry<Result>> => writingTo(this.#root, () => this.#fill(folder, make))
    if (!this.#used.has(key)) this.#used.set(key, readEntry(folder).then(entry => entry ?? fill()))
    return this.#used.get(key) as Promise<CacheEntry<Result>>
  }

  /** Drops what no fetch asked for, such as old masters. A temporary folder may be that of a live preview. */
  async prune(): Promise<void> {
    for (const name of await readdir(this.#root)) {
      if (this.#used.has(name) || isTemporary(name)) continue
      await rm(join(this.#root, name), { recursive: true, force: true })
    }
  }

  async #fill<Result>(folder: string, make: (folder: string) => Promise<Result>): Promise<CacheEntry<Result>> {
    using unfinished = temporaryFolderIn(this.#root)
    const temporary = unfinished.path
    const result = await make(temporary)
    const files: CacheEntry<Result>['files'] = {}
    for (const name of await readdir(temporary)) {
      files[name] = { hash: await hashFile(join(temporary, name)), bytes: (await stat(join(temporary, name))).size }
    }
    await writeFile(join(temporary, INDEX), JSON.stringify({ result, files }))
    try {
      await renameWithRetries(temporary, folder)
    }
    catch {
      // A live preview has pressed the same file meanwhile, or a damaged entry is in the way.
      const theirs = await readEntry<Result>(folder)
      if (theirs) return theirs
      await rm(folder, { recursive: true, force: true })
      await renameWithRetries(temporary, folder)
    }
    return { folder, result, files }
  }
}
