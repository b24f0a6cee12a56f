import { existsSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { isEqual, memoize, without } from 'lodash-es'
import type { Tempo } from '../../../core/album/bars.ts'
import { moveChecker } from '../../album/change/move-checker.ts'
import { Change, type ChangeOptions } from '../../album/change/change.ts'
import { settleChanges } from '../../album/change/journal.ts'
import { ALBUM_FILE, CONTENT_FOLDER, FOLDERS, LEDGER_FILE } from '../../album/layout.ts'
import { foldName, isWithin } from '../../album/read/folder.ts'
import { countUses, type LenientSource, readAlbumLeniently } from '../../album/read/source.ts'
import { sweep } from '../../system/disk/temporaries.ts'
import { makeFolder } from '../../system/disk/folders.ts'
import { hashFile } from '../../system/hash.ts'
import { AlbumError, Report } from '../../system/problems.ts'
import { type Entry, findEntries } from './entries.ts'
import {
  type CardRecord, emptyRecord, HASH_LENGTH, type Ledger, ledgerBytes, readLedger, refuseLinkOut,
} from './ledger.ts'
import { listAlbum, type Listing } from './listing.ts'

export interface DestinationOptions extends Pick<ChangeOptions, 'isDryRun' | 'onCommit'> {
  /** Holds the files that were dropped on the editor, for now. Where they came from is not known. */
  uploadDir?: string
}

/** Stands for that folder in the record. */
const UPLOADED = '(editor)'

/** The album that is imported into: what it holds, what it remembers, and the way to change it. Call `read` first. */
export class Destination {
  readonly root: string
  readonly isDryRun: boolean
  readonly hashOf = memoize(async (path: string) => (await hashFile(path)).slice(0, HASH_LENGTH))
  entries: Entry[] = []
  source!: LenientSource
  listing!: Listing
  deckRecord!: CardRecord
  usesOf!: (path: string) => number
  /** When it was read */
  hasAlbumFile = false
  cardCount = 0
  /** As it is on the disk */
  #ledger!: Ledger
  #checkMove?: ChangeOptions['checkMove']
  #takenSlugs = new Set<string>()
  readonly #options: DestinationOptions
  readonly #signal?: AbortSignal

  constructor(root: string, options: DestinationOptions, signal?: AbortSignal) {
    this.root = root
    this.isDryRun = options.isDryRun ?? false
    this.#options = options
    this.#signal = signal
  }

  get values(): LenientSource['values'] {
    return this.source.values
  }

  /** As it was read. The album may have one though its file has an error. */
  get tempo(): Tempo | undefined {
    return this.source.tempo === 'unknown' ? undefined : this.source.tempo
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

  /** Hashing all of an album's masters takes long, so a cancelled import stops here too. */
  hashIfThere(path: string): Promise<string | undefined> {
    this.#signal?.throwIfAborted()
    return this.hashOf(path).catch(() => undefined)
  }

  /** A slug is free if it names no card, and no master but this one, which an interrupted import may have left. */
  async isFree(slug: string, master: { kind: string, hash: string }): Promise<boolean> {
    const isRecorded = this.entries.some(entry => entry.slug === slug && entry.record.seen.length)
    const sounds = this.listing.filesOf('audio', slug)
    if (isRecorded || this.#takenSlugs.has(slug) || sounds.length > 1) return false
    // A video is its own face, so another face must not stand in its place.
    const faces = master.kind === 'video' ? this.listing.filesOf('front', slug) : []
    const hashes = await Promise.all([...sounds, ...faces].map(path => this.hashIfThere(path)))
    return hashes.every(hash => hash === master.hash)
  }

  change(): Change {
    return new Change(this.root, { ...this.#options, checkMove: this.#checkMove })
  }

  /** Commits a change together with the entry's new record, so that no kill parts them. */
  commit(change: Change, entry: Entry, record: CardRecord): void {
    this.#commitWith(change, [...without(this.entries, entry), { ...entry, record }])
    entry.record = record
  }

  commitNewCard(change: Change, slug: string, record: CardRecord): Entry {
    const entry: Entry = { slug, state: 'present', record }
    const entries = [...this.entries.filter(other => other.slug !== slug), entry]
    this.#commitWith(change, entries)
    this.entries = entries
    this.#takenSlugs.add(slug)
    this.cardCount++
    return entry
  }

  saveLedger(): void {
    using change = this.change()
    this.#commitWith(change, this.entries)
  }

  #commitWith(change: Change, entries: Entry[]): void {
    const cards = entries.filter(({ record }) => record.seen.length).map(({ slug, record }) => ({ ...record, slug }))
    const bytes = ledgerBytes({ deck: this.deckRecord.seen.length ? this.deckRecord : undefined, cards })
    const ledger = JSON.parse(String(bytes))
    if (!isEqual(ledger, this.#ledger)) change.write(LEDGER_FILE, bytes)
    change.commit()
    this.#ledger = ledger
  }

  /** What has not been saved is forgotten. */
  async read(): Promise<void> {
    // Before any temporary file is swept away, since a change that was cut needs its own.
    await settleChanges(this.root)
    this.#ledger = await readLedger(this.root)
    this.deckRecord = structuredClone(this.#ledger.deck) ?? emptyRecord()
    const report = new Report()
    this.source = await readAlbumLeniently(this.root, report)
    const { cards, albumFile } = this.source
    // Every card would be timed as if the album had no tempo.
    if (albumFile.path && this.source.tempo === 'unknown') {
      throw new AlbumError(report.problems.filter(({ file, level }) => file === albumFile.file && level === 'error'))
    }
    this.#checkMove = moveChecker({ source: this.source, problems: report.problems })
    this.hasAlbumFile = !!this.values || existsSync(join(this.root, ALBUM_FILE))
    for (const folder of [CONTENT_FOLDER, ...Object.values(FOLDERS)]) this.#prepare(join(this.root, folder))
    this.listing = listAlbum(this.root)
    this.cardCount = this.listing.cardCount
    this.#takenSlugs = new Set([...this.listing.cardSlugs, ...cards.map(({ slug }) => foldName(slug))])
    this.usesOf = countUses(this.source)
    this.entries = await findEntries(this, structuredClone(this.#ledger.cards))
  }

  /** A folder that cannot be written stops the import before anything has changed. */
  #prepare(folder: string): void {
    refuseLinkOut(this.root, folder)
    if (this.isDryRun || !existsSync(folder)) return
    makeFolder(folder)
    sweep(folder)
  }
}
