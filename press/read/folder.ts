import { readdir, realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path'
import { InputError } from '../problems.ts'

export interface AlbumPath {
  /** From the album's folder, for messages */
  file: string
  /** On disk */
  path: string
}

/** Names compare as macOS and Windows compare them, so that an album builds the same everywhere. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase()

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

const isLitter = (name: string): boolean => name.startsWith('.') || name.startsWith('~$')

/** The only way to an album's files. It hands out nothing that lies outside the album. */
export class AlbumFolder {
  readonly root: string
  readonly #listings = new Map<string, Promise<string[]>>()

  /** @param root A real path, with no symbolic link in it. */
  constructor(root: string) {
    this.root = root
  }

  list(folder: string): Promise<string[]> {
    if (!this.#listings.has(folder)) {
      this.#listings.set(folder, readdir(join(this.root, folder)).then(
        names => names.filter(name => !isLitter(name)).sort(),
        (error) => {
          if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return []
          throw error
        },
      ))
    }
    return this.#listings.get(folder)!
  }

  async open(written: string): Promise<AlbumPath> {
    const file = written.replaceAll('\\', '/')
    const leaves = new InputError(`The path "${written}" leaves the album folder. Copy the file into the album.`)
    if (!isWithin(this.root, resolve(this.root, file))) throw leaves
    const path = await realpath(resolve(this.root, file)).catch(() => {
      throw new InputError(`There is no file "${written}" in the album folder.`)
    })
    if (!isWithin(this.root, path)) throw leaves
    if (!(await stat(path)).isFile()) throw new InputError(`"${written}" is not a file.`)
    return { file, path }
  }

  /** Finds `<slug>.*`. A plain `tide.wav` wins over a labelled `tide.draft.wav`. */
  async find(folder: string, slug: string, extensions: readonly string[]): Promise<AlbumPath | undefined> {
    const stem = foldName(slug)
    const usable = (await this.list(folder)).filter(name => extensions.includes(parse(name).ext.slice(1).toLowerCase()))
    const plain = usable.filter(name => foldName(parse(name).name) === stem)
    const matches = plain.length ? plain : usable.filter(name => foldName(name).startsWith(`${stem}.`))
    if (matches.length > 1) {
      throw new InputError(`${folder} holds several files for "${slug}": ${matches.join(', ')}. Keep one, or give its path in the card.`)
    }
    return matches[0] === undefined ? undefined : this.open(`${folder}/${matches[0]}`)
  }
}
