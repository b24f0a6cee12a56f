import type { Dirent } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, parse, posix, relative, sep } from 'node:path'
import { difference, sortBy } from 'lodash-es'
import { InputError } from '../../system/problems.ts'
import { isJunk } from './junk.ts'
import { extensionOf, HEIC_TYPES } from '../../media/types.ts'

export interface AlbumPath {
  /** From the album's folder, for messages */
  file: string
  /** On disk */
  path: string
}

/** Names compare as macOS and Windows compare them, so that an album builds the same everywhere. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase()

/** Also passes over what cannot be seen in a name, and the Greek sigma that changes at the end of a word. */
export const looseName = (name: string): string => foldName(name).replace(/[\u200B\u2060\uFEFF]/g, '').replace(/\s/g, ' ').replaceAll('ς', 'σ').trim()

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** The slugs that a file could be for, longest first: `a.b.wav` is for `a.b`, or else for `a` with the label `b`. */
function slugsIn(name: string): string[] {
  const parts = looseName(parse(name).name).split('.')
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'))
}

interface MediaName {
  name: string
  slugs: string[]
}

function indexBySlug(names: string[]): Map<string, MediaName[]> {
  const index = new Map<string, MediaName[]>()
  for (const name of names) {
    const slugs = slugsIn(name)
    for (const slug of slugs) index.set(slug, [...index.get(slug) ?? [], { name, slugs }])
  }
  return index
}

interface Located extends AlbumPath {
  isFile: boolean
}

const leaves = (written: string): InputError =>
  new InputError(`The path "${written}" leaves the album folder. Copy the file into the album, and give its path from there, such as "assets/…".`)

/** The only way to an album's files. It hands out nothing that lies outside the album. */
export class AlbumFolder {
  readonly root: string
  /** A folder's names, by their loose form */
  readonly #listings = new Map<string, Promise<Map<string, Dirent[]>>>()
  /** A folder's names, under each slug that they could be for */
  readonly #media = new Map<string, Promise<Map<string, MediaName[]>>>()
  /** Content that is about to be saved, by file. It is read in the place of what is on the disk. */
  readonly drafts: ReadonlyMap<string, Buffer>

  /** @param root A real path, with no symbolic link in it. */
  constructor(root: string, drafts: ReadonlyMap<string, Buffer> = new Map()) {
    this.root = root
    this.drafts = drafts
  }

  /** Without junk files. A folder that is not there is empty. */
  async list(folder: string): Promise<string[]> {
    return (await this.listAll(folder)).filter(name => !isJunk(name))
  }

  async listAll(folder: string): Promise<string[]> {
    const found = await this.#walk(folder, folder, { preferExact: false })
    return found ? [...(await this.#namesIn(found.path)).values()].flat().map(({ name }) => name).sort() : []
  }

  /** Like `open`, but a file that is not there is no error. */
  async lookUp(written: string): Promise<AlbumPath | undefined> {
    const slashed = written.replaceAll('\\', '/')
    if (/^https?:/i.test(slashed)) throw new InputError(`"${written}" is a web address. Download the file into the album, and give its path.`)
    const inside = isAbsolute(slashed) && isWithin(this.root, slashed)
    // A leading slash may mean the album's folder, as it does on a web site.
    const file = posix.normalize(inside ? relative(this.root, slashed).replaceAll(sep, '/') : slashed.replace(/^\/+/, ''))
    if (file.split('/')[0] === '..') throw leaves(written)
    const found = await this.#walk(file, written, { preferExact: true })
    if (!found && !inside && /^(?:~?\/|[a-z]:\/|file:)/i.test(slashed)) throw leaves(written)
    if (found && !found.isFile) throw new InputError(`"${written}" is not a file.`)
    return found && { file: found.file, path: found.path }
  }

  /** Opens a path as a person wrote it: with either slash, in any letter case and Unicode form. */
  async open(written: string): Promise<AlbumPath> {
    const found = await this.lookUp(written)
    if (!found) throw new InputError(`There is no file "${written}" in the album folder.`)
    return found
  }

  /**
   * The names `<slug>.*` and `<slug>.<label>.*`, of any type.
   * @param slugs The `looseName` of each slug in the album. A file belongs to the longest that fits.
   */
  async namesFor(folder: string, slug: string, slugs?: ReadonlySet<string>): Promise<{ plain: string[], labelled: string[] }> {
    if (!this.#media.has(folder)) this.#media.set(folder, this.list(folder).then(indexBySlug))
    const stem = looseName(slug)
    const fitting = (await this.#media.get(folder)!).get(stem) ?? []
    const own = fitting.filter(file => file.slugs.find(owner => owner === stem || slugs?.has(owner)) === stem)
    return {
      plain: own.filter(file => file.slugs[0] === stem).map(({ name }) => name),
      labelled: own.filter(file => file.slugs[0] !== stem).map(({ name }) => name),
    }
  }

  /** Finds `<slug>.*`. A plain `tide.wav` wins over a labelled `tide.draft.wav`. */
  async find(folder: string, slug: string, extensions: readonly string[], slugs?: ReadonlySet<string>): Promise<AlbumPath | undefined> {
    const { plain, labelled } = await this.namesFor(folder, slug, slugs)
    if (!plain.length && !labelled.length) return undefined
    // An album may hold a phone's original beside the JPEG that was made from it.
    const ranks = [difference(extensions, HEIC_TYPES), extensions]
    const matches = [plain, labelled]
      .flatMap(names => ranks.map(types => names.filter(name => types.includes(extensionOf(name)))))
      .find(names => names.length) ?? []
    if (matches.length > 1) {
      throw new InputError(`${folder} holds several files for "${slug}": ${matches.join(', ')}. Keep one, or give its path in the card.`)
    }
    return matches[0] === undefined ? undefined : this.open(`${folder}/${matches[0]}`)
  }

  #namesIn(path: string): Promise<Map<string, Dirent[]>> {
    const grouped = (entries: Dirent[]): Map<string, Dirent[]> =>
      Map.groupBy(sortBy(entries, 'name'), ({ name }) => looseName(name))
    if (!this.#listings.has(path)) {
      this.#listings.set(path, readdir(path, { withFileTypes: true }).then(grouped, (error) => {
        if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return new Map()
        throw error
      }))
    }
    return this.#listings.get(path)!
  }

  /** Goes one name at a time, so that no folder outside the album is so much as listed. */
  async #walk(file: string, written: string, { preferExact }: { preferExact: boolean }): Promise<Located | undefined> {
    let found: Located = { file: '', path: this.root, isFile: false }
    for (const part of file.split('/').filter(part => part && part !== '.')) {
      const entries = (await this.#namesIn(found.path)).get(looseName(part))
      if (!entries) return undefined
      const exact = preferExact ? entries.find(({ name }) => name === part) : undefined
      if (entries.length > 1 && !exact) {
        const names = entries.map(({ name }) => `"${name}"`).join(' or ')
        throw new InputError(`"${written}" could mean ${names}, which differ only in case or Unicode form. Keep one.`)
      }
      const entry = exact ?? entries[0]!
      const { name } = entry
      found = { file: posix.join(found.file, name), path: join(found.path, name), isFile: entry.isFile() }
      if (entry.isSymbolicLink() || name.includes('\uFFFD')) found = await this.#resolve(found)
    }
    return found
  }

  async #resolve({ file, path: link }: AlbumPath): Promise<Located> {
    const path = await realpath(link).catch((error) => {
      if (!['ENOENT', 'ENOTDIR', 'ELOOP'].includes(error.code)) throw error
      throw new InputError(file.includes('\uFFFD')
        ? `The name of "${file}" is not UTF-8. Rename the file.`
        : `"${file}" is a link that leads nowhere. Put the file itself in its place.`)
    })
    if (!isWithin(this.root, path)) {
      throw new InputError(`The link "${file}" leaves the album folder. Copy what it leads to into the album.`)
    }
    return { file, path, isFile: (await stat(path)).isFile() }
  }
}
