import { existsSync } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { isEqual, memoize, partition, remove } from 'lodash-es'
import type { AlbumFile } from '../../../core/album/schema.ts'
import { sweep } from '../../system/disk/drafts.ts'
import { makeFolder } from '../../system/disk/folders.ts'
import { moveChecker } from '../../album/change/move-checker.ts'
import { Change, type ChangeOptions } from '../../album/change/change.ts'
import { settleChanges } from '../../album/change/journal.ts'
import { hashFile } from '../../system/hash.ts'
import { AlbumError, Report } from '../../system/problems.ts'
import { type CardSource, countUses, type LenientSource, readAlbumLeniently } from '../../album/read/source.ts'
import { ALBUM_FILE, CARDS_FOLDER, type Folder, FOLDERS, LEDGER_FILE } from '../../album/layout.ts'
import { foldName, isWithin, looseName } from '../../album/read/folder.ts'
import { isJsonName, stemOf } from '../../album/read/json-names.ts'
import { isJunk } from '../../album/read/junk.ts'
import { extensionOf, VIDEO_TYPES } from '../../media/types.ts'
import { type CardRecord, emptyRecord, HASH_LENGTH, isRemoved, type Ledger, ledgerBytes, readLedger } from './ledger.ts'
import { refuseLinkOut } from './links.ts'

/** A card that the album has, or once had */
export interface Entry {
  slug: string
  state: 'present' | 'unreadable' | 'deleted'
  /** As it was read. One that this import has added has none. */
  card?: CardSource
  record: CardRecord
  /** Of its master in the album */
  hash?: string
  /** When its file was written, if that was with its master, as an earlier release's import did it */
  untouchedSince?: number
}

export interface DestinationOptions extends Pick<ChangeOptions, 'isDryRun' | 'onCommit'> {
  /** Holds the files that were dropped on the editor, for now. Where they came from is not known. */
  uploadDir?: string
}

/** Stands for that folder in the record. */
const UPLOADED = '(editor)'

const SAME_MOMENT_MS = 100

/** What a slug would find: `tide.wav` and `tide.draft.wav` alike. */
const slugOf = (name: string): string => foldName(name.split('.')[0]!)

type RecordTest = (entry: Entry, record: Ledger['cards'][number]) => boolean

const hasMasterOf: RecordTest = ({ hash }, { master }) => !!hash && hash === master?.hash

const hasSlugOf: RecordTest = ({ card }, { slug }) =>
  [card!.slug, ...card!.formerSlugs].map(looseName).includes(looseName(slug))

export const cardFileOf = ({ card, slug }: Entry): string =>
  card?.sourceOf('title').file ?? `${CARDS_FOLDER}/${slug}.json`

/** The album that is imported into: what it holds, what it remembers, and the way to change it. */
export class Destination {
  readonly root: string
  readonly isDryRun: boolean
  readonly hashOf = memoize(async (path: string) => (await hashFile(path)).slice(0, HASH_LENGTH))
  readonly entries: Entry[] = []
  source!: LenientSource
  deckRecord!: CardRecord
  usesOf!: (path: string) => number
  /** When it was opened */
  hasAlbumFile = false
  cardCount = 0
  /** As it is on the disk */
  #ledger!: Ledger
  #checkMove?: ChangeOptions['checkMove']
  readonly #slugs = new Set<string>()
  /** Files' paths, by folder and slug */
  readonly #files = new Map<string, string[]>()
  readonly #options: DestinationOptions

  private constructor(root: string, options: DestinationOptions) {
    this.root = root
    this.isDryRun = options.isDryRun ?? false
    this.#options = options
  }

  static async open(root: string, options: DestinationOptions): Promise<Destination> {
    const destination = new Destination(root, options)
    await destination.read()
    return destination
  }

  get values(): AlbumFile | undefined {
    return this.source.values
  }

  get albumFile(): string {
    return this.source.sourceOf?.('title').file ?? ALBUM_FILE
  }

  /** A path as the record keeps it */
  nameOf(path: string): string {
    const { uploadDir } = this.#options
    const isUpload = uploadDir && isWithin(uploadDir, path)
    return (isUpload ? join(UPLOADED, relative(uploadDir, path)) : relative(this.root, path)).replaceAll(sep, '/')
  }

  entryWith(hash: string): Entry | undefined {
    return this.entries.find(entry => entry.hash === hash && entry.card)
      ?? this.entries.find(entry => entry.hash === hash || entry.record.seen.includes(hash))
  }

  /** The files that the build would find for a slug */
  filesOf(folder: Folder, slug: string): string[] {
    return this.#files.get(`${folder}/${slugOf(slug)}`) ?? []
  }

  /** A slug is free if it names no card, and no master but this one, which an interrupted import may have left. */
  async isFree(slug: string, hash: string): Promise<boolean> {
    const isRecorded = this.entries.some(entry => entry.slug === slug && entry.record.seen.length)
    if (isRecorded || this.#slugs.has(slug)) return false
    const [master, another] = this.filesOf('audio', slug)
    return !master || (!another && await this.hashOf(master).catch(() => '') === hash)
  }

  add(slug: string, record: CardRecord): Entry {
    this.#slugs.add(slug)
    this.cardCount++
    remove(this.entries, entry => entry.slug === slug)
    this.entries.push({ slug, state: 'present', record })
    return this.entries.at(-1)!
  }

  change(): Change {
    return new Change(this.root, { ...this.#options, checkMove: this.#checkMove })
  }

  /**
   * Commits a change together with the record that tells of it, so that no kill parts them.
   * @param replaced The entry whose record this one takes the place of.
   */
  commit(change: Change, { slug, record }: Pick<Entry, 'slug' | 'record'>, replaced?: Entry): void {
    this.#commitWith(change, [...this.entries.filter(entry => entry !== replaced), { slug, record }])
    if (replaced) replaced.record = record
  }

  saveLedger(): void {
    using change = this.change()
    this.#commitWith(change, this.entries)
  }

  #commitWith(change: Change, entries: Pick<Entry, 'slug' | 'record'>[]): void {
    const cards = entries.filter(({ record }) => record.seen.length).map(({ slug, record }) => ({ ...record, slug }))
    const bytes = ledgerBytes({ deck: this.deckRecord.seen.length ? this.deckRecord : undefined, cards })
    const ledger = JSON.parse(String(bytes))
    if (!isEqual(ledger, this.#ledger)) change.write(LEDGER_FILE, bytes)
    change.commit()
    this.#ledger = ledger
  }

  /** What has not been saved is forgotten. */
  async read(): Promise<void> {
    // Before any draft is swept away, since a change that was cut needs its own.
    await settleChanges(this.root)
    this.entries.length = 0
    this.#slugs.clear()
    this.#files.clear()
    this.#ledger = await readLedger(this.root)
    this.deckRecord = structuredClone(this.#ledger.deck) ?? emptyRecord()
    const report = new Report()
    const { cards, albumFile } = this.source = await readAlbumLeniently(this.root, report)
    const reading = { source: this.source, problems: report.problems }
    // Every card would be timed as if the album had no tempo.
    if (albumFile.path && this.source.tempo === 'unknown') {
      throw new AlbumError(report.problems.filter(({ file, level }) => file === albumFile.file && level === 'error'))
    }
    this.#checkMove = moveChecker(reading)
    this.hasAlbumFile = !!this.values || existsSync(join(this.root, ALBUM_FILE))
    this.#prepare(join(this.root, 'content'))
    for (const [folder, place] of Object.entries(FOLDERS)) await this.#list(folder as Folder, join(this.root, place))
    this.usesOf = countUses(this.source)
    await this.#findEntries(cards)
    for (const { slug } of cards) this.#slugs.add(foldName(slug))
  }

  /** A folder that cannot be written stops the import before anything has changed. */
  #prepare(folder: string): void {
    refuseLinkOut(this.root, folder)
    if (this.isDryRun || !existsSync(folder)) return
    makeFolder(folder)
    sweep(folder)
  }

  async #list(folder: Folder, path: string): Promise<void> {
    this.#prepare(path)
    const names = (await readdir(path).catch(() => [])).filter(name => !isJunk(name))
    for (const [slug, own] of Map.groupBy(names, slugOf)) {
      this.#files.set(`${folder}/${slug}`, own.map(name => join(path, name)))
    }
    if (folder !== 'cards') return
    for (const name of names) this.#slugs.add(foldName(stemOf(name)))
    this.cardCount = names.filter(isJsonName).length
  }

  async #findEntries(cards: CardSource[]): Promise<void> {
    const hashIfThere = (path: string): Promise<string | undefined> => this.hashOf(path).catch(() => undefined)
    for (const card of cards) {
      const hash = await hashIfThere(card.master.path)
      const { mtimeMs: written } = await stat(join(this.root, card.sourceOf('title').file))
      const { ctimeMs: copied } = await stat(card.master.path)
      const untouchedSince = Math.abs(written - copied) < SAME_MOMENT_MS ? written : undefined
      this.entries.push({ slug: card.slug, state: 'present', card, record: emptyRecord(), hash, untouchedSince })
    }
    // A card that has been renamed is known by its master, even if another has taken its slug.
    const unclaimed = new Set(this.entries)
    const [removed, records] = partition(structuredClone(this.#ledger.cards), record => isRemoved(this.root, record))
    const tests: RecordTest[] = [
      (entry, record) => hasSlugOf(entry, record)
        && !this.entries.some(other => other !== entry && hasMasterOf(other, record)),
      hasMasterOf,
      hasSlugOf,
    ]
    for (const isItsRecord of tests) {
      for (const entry of unclaimed) {
        const index = records.findIndex(record => isItsRecord(entry, record))
        if (index < 0) continue
        // A card that was removed may have been put back by hand.
        entry.record = { ...records.splice(index, 1)[0]!, removed: undefined }
        unclaimed.delete(entry)
      }
    }

    const stateOf = (slug: string): Entry['state'] => this.#slugs.has(foldName(slug)) ? 'unreadable' : 'deleted'
    for (const record of records) this.entries.push({ slug: record.slug, state: stateOf(record.slug), record })
    for (const record of removed) this.entries.push({ slug: record.slug, state: 'deleted', record })
    // A master with no card is all that an earlier release left of a deleted one. It wrote the album's file last.
    if (!this.hasAlbumFile) return
    const slugs = new Set(this.entries.map(({ slug }) => slugOf(slug)))
    for (const [place, [path]] of this.#files) {
      const [folder, slug] = place.split('/') as [Folder, string]
      const isMaster = folder === 'audio' || (folder === 'front' && VIDEO_TYPES.includes(extensionOf(path!)))
      if (!isMaster || slugs.has(slug) || this.usesOf(path!)) continue
      slugs.add(slug)
      this.entries.push({ slug, state: stateOf(slug), record: emptyRecord(), hash: await hashIfThere(path!) })
    }
  }
}
