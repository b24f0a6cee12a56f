import { constants, existsSync } from 'node:fs'
import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises'
import { dirname, join, parse } from 'node:path'
import { compact, memoize } from 'lodash-es'
import type { AlbumFile } from '../../core/album/schema.ts'
import { hashFile } from '../hash.ts'
import { Report } from '../problems.ts'
import { type CardSource, isVideo, readAlbumLeniently } from '../read/album.ts'
import { foldName } from '../read/folder.ts'
import { isJunk } from '../read/junk.ts'
import { extensionOf } from '../read/media-types.ts'
import { renameWithRetries } from '../rename.ts'
import type { Found } from './scan.ts'

export const FOLDERS = { cards: 'content/cards', audio: 'assets/audio', front: 'assets/fronts', back: 'assets/backs' }
export const ALBUM_FILE = 'content/album.json'

type Folder = keyof typeof FOLDERS

/** What a slug would find: `tide.wav` and `tide.draft.wav` alike. */
const slugOf = (name: string): string => foldName(name.split('.')[0]!)

/** The album that is imported into: what it holds already, and the only way to add to it. Nothing here overwrites. */
export class Destination {
  readonly hashOf = memoize(hashFile)
  album?: AlbumFile
  cardCount = 0
  readonly #root: string
  readonly #slugs = new Set<string>()
  /** By the hash of a master or a video face. A master whose card cannot be read is here without one. */
  readonly #cards = new Map<string, CardSource | undefined>()
  /** Files' paths, by folder and slug */
  readonly #files = new Map<string, string[]>()

  private constructor(root: string) {
    this.#root = root
  }

  static async open(root: string): Promise<Destination> {
    const destination = new Destination(root)
    await destination.#read()
    return destination
  }

  get hasAlbumFile(): boolean {
    return existsSync(join(this.#root, ALBUM_FILE))
  }

  holds(hash: string): boolean {
    return this.#cards.has(hash)
  }

  cardOf(hash: string): CardSource | undefined {
    return this.#cards.get(hash)
  }

  /** The files that the build would find for a slug */
  filesOf(folder: Folder, slug: string): string[] {
    return this.#files.get(`${folder}/${slugOf(slug)}`) ?? []
  }

  /** A slug is free if it names no card, and no master but this one, which an interrupted import may have left. */
  async isFree(slug: string, hash: string): Promise<boolean> {
    if (this.#slugs.has(slug)) return false
    const [master, another] = this.filesOf('audio', slug)
    return !master || (!another && await this.hashOf(master).catch(() => '') === hash)
  }

  /** Gives the copy's name in the album, or nothing if the slug has a file there already. */
  async copy({ path, type }: Pick<Found, 'path' | 'type'>, folder: Folder, slug: string): Promise<string | undefined> {
    const file = `${FOLDERS[folder]}/${slug}.${type}`
    const target = join(this.#root, file)
    if (this.filesOf(folder, slug).length || existsSync(target)) return undefined
    await mkdir(dirname(target), { recursive: true })
    // Under a hidden name until it is whole
    const draft = join(dirname(target), `.${slug}.${process.pid}.tmp`)
    await copyFile(path, draft, constants.COPYFILE_FICLONE)
    await renameWithRetries(draft, target)
    return file
  }

  async addCard(slug: string, card: object): Promise<string> {
    this.#slugs.add(slug)
    this.cardCount++
    return this.write(`${FOLDERS.cards}/${slug}.json`, card)
  }

  async write(file: string, value: object): Promise<string> {
    await mkdir(dirname(join(this.#root, file)), { recursive: true })
    await writeFile(join(this.#root, file), `${JSON.stringify(value, null, 2)}\n`, { flag: 'wx' })
    return file
  }

  async #read(): Promise<void> {
    const { values, cards } = await readAlbumLeniently(this.#root, new Report())
    this.album = values
    for (const [folder, place] of Object.entries(FOLDERS)) {
      const names = (await readdir(join(this.#root, place)).catch(() => [])).filter(name => !isJunk(name))
      for (const name of names) this.#files.set(`${folder}/${slugOf(name)}`, [...this.filesOf(folder as Folder, name), join(this.#root, place, name)])
      if (folder !== 'cards') continue
      for (const name of names) this.#slugs.add(foldName(parse(name).name))
      this.cardCount = names.filter(name => extensionOf(name) === 'json').length
    }

    const remember = (path: string, card?: CardSource): Promise<unknown> => this.hashOf(path).then(hash => this.#cards.set(hash, card), () => undefined)
    // While a card cannot be read, any master in the album may be its own.
    if (cards.length < this.cardCount) {
      for (const [place, paths] of this.#files) if (/^(?:audio|front)\//.test(place)) for (const path of paths) await remember(path)
    }
    for (const card of cards) {
      this.#slugs.add(foldName(card.slug))
      for (const { path } of compact([card.master, card.front && isVideo(card.front) && card.front])) await remember(path, card)
    }
  }
}
