import { EventEmitter } from 'node:events'
import { existsSync } from 'node:fs'
import { relative, sep } from 'node:path'
import { watch } from 'chokidar'
import { debounce, isEqual } from 'lodash-es'
import type { PreviewNews } from '../../core/preview.ts'
import { type OnProgress, pressAlbumIn, type Pressing } from '../../press/album.ts'
import { isDraft } from '../../press/disk/drafts.ts'
import { REPLACED_FOLDER } from '../../press/edit/files.ts'
import { hashValue } from '../../press/hash.ts'
import { AlbumError, describeProblem, type Problem, WorkerError } from '../../press/problems.ts'
import { JobRunner } from '../../press/job-runner.ts'

/** An editor saves in several writes, and a large master arrives in many. */
const SETTLE_MS = 80

const WRITTEN_BY_VERBS = ['dist', REPLACED_FOLDER]

/** Only at the top is a hidden name sure to be a program's. Further in, it may be a card's. */
export function isUnwatched(way: string): boolean {
  const names = way.split(sep)
  if (WRITTEN_BY_VERBS.includes(names[0]!) || /^\.(?!\.)/.test(names[0]!)) return true
  return names.some(name => name === 'node_modules' || name === '.git' || isDraft(name))
}

/** An album that is pressed again whenever its folder changes. While it has errors, its last good pressing stands. */
export class LiveAlbum extends EventEmitter<{ news: [PreviewNews] }> {
  readonly #albumDir: string
  readonly #jobs = new JobRunner()
  #work = Promise.resolve()
  #isQueued = false
  pressing?: Pressing
  news: PreviewNews = { edition: '', problems: [] }

  constructor(albumDir: string) {
    super()
    this.#albumDir = albumDir
    this.setMaxListeners(0)
  }

  async start(onProgress: OnProgress): Promise<void> {
    this.#jobs.open()
    const watcher = watch(this.#albumDir, { ignoreInitial: true, followSymlinks: false, ignored: path => isUnwatched(relative(this.#albumDir, path)) })
    watcher.on('all', debounce(() => void this.#pressNext(), SETTLE_MS))
    watcher.on('error', error => console.warn(`Some changes may be missed: ${(error as Error).message}`))
    await Promise.all([this.#pressNext(onProgress), new Promise<void>(resolve => watcher.once('ready', resolve))])
  }

  /** Where a published file lies. If the cache has been deleted, the album is pressed again first. */
  async findMedia(published: string): Promise<string | undefined> {
    const path = this.pressing?.media.sourceOf(published)
    if (path && !existsSync(path)) await this.#pressNext()
    return this.pressing?.media.sourceOf(published)
  }

  #pressNext(onProgress?: OnProgress): Promise<void> {
    if (this.#isQueued) return this.#work
    this.#isQueued = true
    return this.#work = this.#work.then(async () => {
      this.#isQueued = false
      const news = await this.#press(onProgress)
      if (!isEqual(news, this.news)) this.emit('news', this.news = news)
    })
  }

  async #press(onProgress?: OnProgress): Promise<PreviewNews> {
    const listed = (problems: Problem[]): PreviewNews['problems'] => problems.map(problem => ({ level: problem.level, text: describeProblem(problem) }))
    try {
      const before = this.pressing?.album.cards
      const { album, wording, warnings } = this.pressing = await pressAlbumIn(this.#jobs, this.#albumDir, { isLive: true, onProgress })
      const edition = hashValue([album, wording])
      const known = new Set(before?.map(hashValue))
      const changed = edition === this.news.edition ? this.news.changed : before && album.cards.find(card => !known.has(hashValue(card)))?.slug
      return { edition, changed, problems: listed(warnings) }
    }
    catch (error) {
      // A file can also vanish while it is pressed. The next change presses again.
      const text = error instanceof WorkerError ? error.describe() : (error as Error).message
      const problems = error instanceof AlbumError ? listed(error.problems) : [{ level: 'error', text }]
      return { ...this.news, problems }
    }
  }
}
