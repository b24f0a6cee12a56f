import { EventEmitter } from 'node:events'
import { existsSync } from 'node:fs'
import { isEqual, memoize, sortBy } from 'lodash-es'
import type { Card } from '../../../core/album/pressed.ts'
import type { Activity, PreviewNews } from '../../../core/preview.ts'
import type { OnCount } from '../../system/task.ts'
import { markOfChanges } from '../../album/change/journal.ts'
import { type AlbumState, changesSince, lacksMedia, readState, withCardContents } from '../album-state.ts'
import { hashValue } from '../../system/hash.ts'
import { LivePress } from '../live/deck.ts'
import { describeProblem, type Problem, problemsOf, Report } from '../../system/problems.ts'
import { repeated } from '../live/repeated.ts'
import { watchAlbum } from '../live/watch.ts'

const SLOW_PRESSING_MS = 400
const EDITIONS_KEPT = 8

/** A card that has not changed is the same object. */
const hashOfCard = memoize((card: Card) => hashValue(card))
hashOfCard.cache = new WeakMap()

interface Events {
  /** The folder has been read again, or the press has found other problems in it. */
  state: []
  /** A pressing is over. */
  pressed: []
  news: [PreviewNews]
  activity: [Activity | undefined]
}

/** An album that is read and pressed again whenever its folder changes. */
export class LiveAlbum extends EventEmitter<Events> implements AsyncDisposable {
  readonly albumDir: string
  readonly press: LivePress
  /** It is ahead of the pressed album, which may take a while. */
  state?: AlbumState
  /** Those that reading alone does not find */
  pressProblems: Problem[] = []
  /** It has been pressed without an error, and so there is a deck to show. */
  hasBeenWhole = false
  news: PreviewNews = { edition: '', problems: [] }
  readonly #readAgain = repeated(() => this.#read())
  readonly #pressAgain = repeated(() => this.#press())
  #onProgress?: OnCount
  /** The hashes of the cards of the last few editions */
  readonly #editions = new Map<string, Set<string>>()
  #readFailure?: Problem[]
  /** Since the last reading. It is undefined if anything else may have changed too. */
  #savedJson?: string[]
  #pressedState?: AlbumState
  #watcher?: AsyncDisposable
  #isClosed = false

  constructor(albumDir: string) {
    super()
    this.albumDir = albumDir
    this.press = new LivePress(albumDir)
    this.setMaxListeners(0)
  }

  async start(onProgress: OnCount): Promise<void> {
    this.press.open()
    this.#watcher = await watchAlbum(this.albumDir, savedJson => void this.refresh(savedJson))
    this.#onProgress = onProgress
    await this.#readAgain()
    await this.#pressAgain()
    this.#onProgress = undefined
  }

  /**
   * Settles once the folder has been read. The pressing follows.
   * @param savedJson The paths of some JSON files, if nothing else has changed.
   */
  async refresh(savedJson?: string[]): Promise<void> {
    this.#savedJson = savedJson && this.#savedJson && [...this.#savedJson, ...savedJson]
    await this.#readAgain()
    if (this.state === this.#pressedState && !this.#readFailure) return
    // Whoever has waited for the reading is answered first.
    setImmediate(() => void this.#pressAgain())
  }

  /** Runs a step on the files of the last reading. If it fails since they were moved under it, it is run again. */
  async withFilesInPlace<T>(step: () => Promise<T>): Promise<T> {
    const hasMoved = this.#watchForMoves()
    try {
      return await step()
    }
    catch (error) {
      if (!hasMoved()) throw error
      await this.refresh()
      return this.withFilesInPlace(step)
    }
  }

  /** The album for a page that has an earlier edition. A card that is as it was there is given by its slug. */
  albumSince(since: string): object | undefined {
    if (!this.press.pressed) return undefined
    const { album, wording } = this.press.pressed
    const known = this.#editions.get(since)
    const cards = album.cards.map(card => known?.has(hashOfCard(card)) ? card.slug : card)
    return { ...album, cards, wording, edition: this.news.edition }
  }

  /** Where a published file lies. If the cache has been deleted, the album is pressed again first. */
  async findMedia(published: string): Promise<string | undefined> {
    const path = this.press.media.sourceOf(published)
    if (path && !existsSync(path)) await this.#pressAgain()
    return this.press.media.sourceOf(published)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isClosed = true
    await this.#watcher?.[Symbol.asyncDispose]()
    // A pressing that is under way ends first.
    await this.#pressAgain()
    await this.press[Symbol.asyncDispose]()
  }

  /** Gives a test of whether the files of the last reading may have been moved since. */
  #watchForMoves(): () => boolean {
    const { state, albumDir } = this
    const mark = markOfChanges(albumDir)
    return () => !this.#readFailure && (mark !== markOfChanges(albumDir) || (!!state && lacksMedia(state)))
  }

  async #read(): Promise<void> {
    const { state } = this
    const changes = state && this.#savedJson && changesSince(state, this.#savedJson)
    this.#savedJson = []
    if (changes?.size === 0) return
    try {
      this.state = (changes && withCardContents(state!, changes)) ?? await readState(this.albumDir)
      this.#readFailure = undefined
      this.emit('state')
    }
    catch (error) {
      this.#readFailure = problemsOf(error)
      this.#savedJson = undefined
    }
  }

  async #press(): Promise<void> {
    if (this.#isClosed) return
    const state = this.#pressedState = this.state
    const report = new Report()
    report.problems.push(...this.#readFailure ?? [])
    const hasMoved = this.#watchForMoves()
    await (state && this.press.press(state, report, this.#progressOfOnePressing()))
      ?.catch(error => report.problems.push(...problemsOf(error)))
    this.emit('activity', undefined)
    // Such an error may be of a file that an edit has only renamed or replaced. Another pressing tells.
    const isNewError = (problem: Problem): boolean => problem.level === 'error'
      && !this.pressProblems.some(({ file, message }) => file === problem.file && message === problem.message)
    if (report.problems.some(isNewError) && hasMoved()) {
      this.#savedJson = undefined
      await this.#readAgain()
      return this.#press()
    }
    const hasOtherProblems = !isEqual(report.problems, this.pressProblems)
    this.pressProblems = report.problems
    if (hasOtherProblems) this.emit('state')

    const problems = sortBy([...state?.problems ?? [], ...report.problems], 'level', 'file')
    this.hasBeenWhole ||= !problems.some(({ level }) => level === 'error')
    const listed = problems.map(problem => ({ level: problem.level, text: describeProblem(problem) }))
    const news = { ...this.#edition(), problems: listed }
    if (!isEqual(news, this.news)) this.emit('news', this.news = news)
    this.emit('pressed')
  }

  /** A pressing that finds everything in the cache is over too soon to be told of. */
  #progressOfOnePressing(): OnCount {
    const start = performance.now()
    return (done, total) => {
      if (total) this.#onProgress?.(done, total)
      if (performance.now() - start > SLOW_PRESSING_MS) this.emit('activity', { label: 'Pressing cards', done, total })
    }
  }

  #edition(): Pick<PreviewNews, 'edition' | 'changed'> {
    if (!this.press.pressed) return { edition: '' }
    const { album: { cards, ...details }, wording } = this.press.pressed
    const hashes = cards.map(hashOfCard)
    const edition = hashValue([details, hashes, wording])
    if (edition === this.news.edition) return { edition, changed: this.news.changed }
    const known = this.#editions.get(this.news.edition)
    if (this.hasBeenWhole) this.#editions.set(edition, new Set(hashes))
    for (const old of [...this.#editions.keys()].slice(0, -EDITIONS_KEPT)) this.#editions.delete(old)
    return { edition, changed: known && cards.find((_, index) => !known.has(hashes[index]!))?.slug }
  }
}
