// Presses an album again and again while it is edited. What has an error keeps its last good form.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, isEqual, uniqBy } from 'lodash-es'
import type { Card } from '../../../core/album/pressed.ts'
import { albumFileSchema } from '../../../core/album/schema.ts'
import type { Seconds } from '../../../core/units.ts'
import { type AlbumReading, type Pressing, pressSource } from '../../site/press-album.ts'
import type { OnCount } from '../../system/task.ts'
import { Cache } from '../../system/cache.ts'
import { isSoundtrack } from '../../album/read/media.ts'
import { pressCard } from '../../site/press-card.ts'
import { stampOf } from '../../system/hash.ts'
import { JobRunner } from '../../media/job-runner.ts'
import { Media } from '../../site/published-files.ts'
import { largestFileOf } from '../../site/picture.ts'
import { type Problem, Report } from '../../system/problems.ts'
import { type AlbumSource, type CardSource, isVideo, type LenientSource } from '../../album/read/source.ts'
import type { AlbumPath } from '../../album/read/folder.ts'
import type { Palette } from '../../album/palette.ts'
import type { Tools } from '../../site/tools.ts'
import { openWorkDir } from '../../album/work-dir.ts'

/** Stands in for an album's own file until that has been read once, so that its cards can be seen and heard. */
function withoutAlbumFile(source: LenientSource): AlbumSource {
  const tempo = source.tempo === 'unknown' ? undefined : source.tempo
  const values = albumFileSchema.parse({ title: 'Untitled', ...tempo })
  return { ...source, values, sourceOf: () => ({ file: source.albumFile.file }), fonts: {}, orders: [] } as AlbumSource
}

interface PressedCard {
  source: CardSource
  /** All that it was made from */
  inputs: unknown[]
  card: Card
  warnings: Problem[]
}

/** `sourceOf` is the same function for as long as the card's file is the same. */
function inputsOf({ sourceOf, formerSlugs, face, master, front, back, lyrics }: CardSource): unknown[] {
  const stamps = [master, front, back, lyrics].map(media => media && attempt(stampOf, media.path))
  return [sourceOf, formerSlugs, face, stamps]
}

export class LivePress implements AsyncDisposable {
  /** It keeps the names of old files too, for a card that is playing when it changes. */
  readonly media = new Media()
  pressed?: Pick<Pressing, 'album' | 'pages' | 'wording'>
  readonly #albumDir: string
  readonly #jobs = new JobRunner()
  /** By the card's file. Even a look into the cache is too slow for hundreds of cards at each save. */
  readonly #lastPressed = new Map<string, PressedCard>()
  #cardsByFile = new Map<string, Card>()
  #hasReadAlbumFile = false

  constructor(albumDir: string) {
    this.#albumDir = albumDir
  }

  /** Starts the processes, which the first save would otherwise wait for. */
  open(): void {
    this.#jobs.open()
  }

  /** The cache is never pruned here, so that a master that is put back is not pressed again. */
  async press(reading: AlbumReading, report: Report, onProgress?: OnCount): Promise<void> {
    const { source, wording } = reading
    const isBroken = !source.values && source.albumFile.path
    if (isBroken && this.#hasReadAlbumFile) return
    this.#hasReadAlbumFile = !!source.values
    const tools = { jobs: this.#jobs, cache: await this.#openCache(), media: this.media, report, isLive: true }
    const whole = source.values ? source as AlbumSource : withoutAlbumFile(source)
    const pressOne = this.#pressIfChanged.bind(this)
    const { album, pages } = await pressSource(tools, whole, reading, { onProgress, pressOne })
    // Orders are not read while a card has an error.
    const lacksOrders = whole.orders.length < whole.values.orders.length
    const orders = lacksOrders ? this.pressed?.album.orders ?? [] : album.orders
    this.pressed = { album: { ...album, orders, cards: this.#withLastGood(source, album.cards) }, pages, wording }
  }

  async lengthOf(card: CardSource): Promise<Seconds> {
    const kind = isSoundtrack(card) ? 'soundtrack' : 'master'
    return (await this.#jobs.press(await this.#openCache(), kind, card.master.path)).result.length
  }

  /** Throws an InputError if the build would refuse the file. What is pressed for that is not pressed again. */
  async tryFile(kind: 'master' | 'picture' | 'video', path: string): Promise<void> {
    await this.#jobs.press(await this.#openCache(), kind, path)
  }

  /** The path of a file for `unpackWaveform` */
  async waveformOf(card: CardSource): Promise<string> {
    const entry = await this.#jobs.press(await this.#openCache(), 'waveform', card.master.path, isSoundtrack(card))
    return join(entry.folder, entry.result)
  }

  /** The path of a WebP of the whole picture, or of a video's poster */
  async uncropped(art: AlbumPath): Promise<string> {
    const kind = isVideo(art) ? 'poster' : 'picture'
    return largestFileOf(await this.#jobs.press(await this.#openCache(), kind, art.path))
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#jobs[Symbol.asyncDispose]()
  }

  async #openCache(): Promise<Cache> {
    return new Cache(join(await openWorkDir(this.#albumDir), 'cache'))
  }

  async #pressIfChanged(tools: Tools, source: CardSource, palette: Palette): Promise<Card | undefined> {
    const { file } = source.sourceOf('title')
    const last = this.#lastPressed.get(file)
    // A change to any master or picture has the whole folder read again, and each source is then a new one.
    const inputs = last?.source === source ? last.inputs : inputsOf(source)
    if (last && isEqual(last.inputs, inputs) && this.#isInCache(last.card)) {
      last.source = source
      tools.report.problems.push(...last.warnings)
      return last.card
    }
    const report = new Report()
    const card = await pressCard({ ...tools, report }, source, palette)
    tools.report.problems.push(...report.problems)
    if (card && !report.errorCount) this.#lastPressed.set(file, { source, inputs, card, warnings: report.problems })
    return card
  }

  /** The cache may be deleted, or pruned by a build, at any time. */
  #isInCache({ sound, front, back, lyrics }: Card): boolean {
    const files = [sound.opus, front?.sizes[0]!.file, back?.sizes[0]!.file, lyrics]
    return files.every(file => !file || existsSync(this.media.sourceOf(file)!))
  }

  #withLastGood({ cards: sources, cardFiles }: LenientSource, pressed: Card[]): Card[] {
    const bySlug = new Map(pressed.map(card => [card.slug, card]))
    const fresh = new Map(sources.map(({ slug, sourceOf }) => [sourceOf('title').file, bySlug.get(slug)]))
    const entries = cardFiles.flatMap(({ file }) => {
      const last = this.#cardsByFile.get(file)
      const card = fresh.get(file) ?? (last && !bySlug.has(last.slug) ? last : undefined)
      return card ? [[file, card] as const] : []
    })
    this.#cardsByFile = new Map(entries)
    return uniqBy([...this.#cardsByFile.values()], 'slug')
  }
}
