import type { Dirent } from 'node:fs'
import { readdir, realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, parse, posix, relative, sep } from 'node:path'
import { memoize, partition, sortBy } from 'lodash-es'
import { InputError } from '../../system/problems.ts'
import { isJunk } from './junk.ts'
import { foldName, looseName } from '../../system/loose-name.ts'
import { fault } from '../../system/fault.ts'

export interface AlbumPath {
  /** From the album's folder, for messages */
  file: string
  /** On disk */
  path: string
}

export { foldName, looseName }

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** The slugs that a file could be for, longest first: `a.b.wav` is for `a.b`, or else for `a` with the label `b`. */
function slugsIn(name: string): string[] {
  const parts = looseName(parse(name).name).split('.')
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'))
}

/** Each name under every slug that it could be for */
function indexBySlug(names: string[]): Map<string, string[]> {
  const index = new Map<string, string[]>()
  for (const name of names) {
    for (const slug of slugsIn(name)) index.set(slug, [...index.get(slug) ?? [], name])
  }
  return index
}

/** A folder's entries, by the loose form of their names */
async function namesIn(path: string): Promise<Map<string, Dirent[]>> {
  const entries = await readdir(path, { withFileTypes: true }).catch((error): Dirent[] => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return []
    throw error
  })
  return Map.groupBy(sortBy(entries, 'name'), ({ name }) => looseName(name))
}

export interface SlugNames {
  plain: string[]
  labelled: string[]
}

interface Located extends AlbumPath {
  isFile: boolean
}

const outside = (message: string): InputError => new InputError(fault('outside-album', {}, message))

const leaves = (path: string): InputError => outside(`The path "${path}" leaves the album folder. `
  + 'Copy the file into the album, and give its path from there, such as "assets/…".')

/** Starts as a whole path does, on any system */
const WHOLE_PATH = /^(?:~?\/|[a-z]:\/|file:)/i

/** The only way to an album's files. It hands out nothing that lies outside the album. */
export class AlbumFolder {
  readonly root: string
  readonly #namesIn = memoize(namesIn)
  readonly #mediaIn = memoize((folder: string) => this.list(folder).then(indexBySlug))
  /** Content that is about to be saved, by file. It is read in the place of what is on the disk. */
  readonly unsaved: ReadonlyMap<string, Buffer>

  /** @param root A real path, with no symbolic link in it. */
  constructor(root: string, unsaved: ReadonlyMap<string, Buffer> = new Map()) {
    this.root = root
    this.unsaved = unsaved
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
    if (/^https?:/i.test(slashed)) {
      throw outside(`"${written}" is a web address. Download the file into the album, and give its path.`)
    }
    const isInside = isAbsolute(slashed) && isWithin(this.root, slashed)
    // A leading slash may mean the album's folder, as it does on a web site.
    const fromRoot = isInside ? relative(this.root, slashed).replaceAll(sep, '/') : slashed.replace(/^\/+/, '')
    const file = posix.normalize(fromRoot)
    if (file.split('/')[0] === '..') throw leaves(written)
    const found = await this.#walk(file, written, { preferExact: true })
    if (!found && !isInside && WHOLE_PATH.test(slashed)) throw leaves(written)
    if (found && !found.isFile) throw new InputError(fault('unsupported-format', {}, `"${written}" is not a file.`))
    return found && { file: found.file, path: found.path }
  }

  /** Opens a path as a person wrote it: with either slash, in any letter case and Unicode form. */
  async open(written: string): Promise<AlbumPath> {
    const found = await this.lookUp(written)
    if (found) return found
    const message = `There is no file "${written}" in the album folder.`
    throw new InputError(fault('missing-file', { path: written }, message))
  }

  /**
   * The names `<slug>.*` and `<slug>.<label>.*`, of any type.
   * @param slugs The `looseName` of each slug in the album. A file belongs to the longest that fits.
   */
  async namesFor(folder: string, slug: string, slugs?: ReadonlySet<string>): Promise<SlugNames> {
    const stem = looseName(slug)
    const fitting = (await this.#mediaIn(folder)).get(stem) ?? []
    const own = fitting.filter(name => slugsIn(name).find(owner => owner === stem || slugs?.has(owner)) === stem)
    const [plain, labelled] = partition(own, name => slugsIn(name)[0] === stem)
    return { plain, labelled }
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
        const message = `"${written}" could mean ${names}, which differ only in case or Unicode form. Keep one.`
        throw new InputError(fault('ambiguous-file', {}, message))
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
      const isMisnamed = file.includes('\uFFFD')
      throw new InputError(isMisnamed
        ? fault('unreadable-file', { cause: error.code }, `The name of "${file}" is not UTF-8. Rename the file.`)
        : fault('symbolic-link', {}, `"${file}" is a link that leads nowhere. Put the file itself in its place.`))
    })
    if (!isWithin(this.root, path)) {
      throw outside(`The link "${file}" leaves the album folder. Copy what it leads to into the album.`)
    }
    return { file, path, isFile: (await stat(path)).isFile() }
  }
}
