// One album that is open in the editor. A change to its folder, by a command or by hand, takes one way:
// the folder is read, which gives a new view; then it is pressed, which gives a new preview; then it is inspected.
import { addAbortListener, EventEmitter } from 'node:events'
import { existsSync } from 'node:fs'
import { debounce, isEqual, noop } from 'lodash-es'
import pLimit from 'p-limit'
import type { Command } from '../../core/edit/commands.ts'
import type { EditorView } from '../../core/edit/view.ts'
import type { Activity, PreviewNews } from '../../core/preview.ts'
import { markOfChanges } from '../album/change/journal.ts'
import type { InspectJobs } from '../check/inspect-worker.ts'
import { hashValue } from '../system/hash.ts'
import { Pool } from '../system/pool.ts'
import { type Problem, problemsOf, Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import { type AlbumState, isAmong, lacksMedia, readChanges } from './album-state.ts'
import type { Imported } from './commands/importing.ts'
import { isEdit, jsonSavedBy, runCommand } from './commands/run.ts'
import { type LiveDeck, pressDeck } from './live/deck.ts'
import { nextPreview, NO_PREVIEW, type Preview } from './live/preview.ts'
import { repeated } from './live/repeated.ts'
import { watchAlbum } from './live/watch.ts'
import { type Knowledge, viewOf } from './views/view.ts'
import { openWorkshop, type Workshop } from './workshop.ts'

/** A pressing that finds everything in the cache is over too soon to be told of. */
const SLOW_PRESSING_MS = 400
/** Saves come in bursts, and each should be seen and heard before the joins are examined again. */
const INSPECT_AFTER_MS = 400

interface Events {
  /** Anything in `news` may have changed. */
  news: []
  /** The preview has another edition, or other problems. */
  preview: []
}

export class Session extends EventEmitter<Events> implements AsyncDisposable {
  readonly workshop: Workshop
  /** Tells this album from any other that is opened at the same address. */
  readonly albumId: string
  readonly #life = new AbortController()
  readonly #inspector = new Pool<InspectJobs>(new URL('../check/inspect-worker.ts', import.meta.url), { size: 1 })
  readonly #inTurn = pLimit(1)
  readonly #readAgain = repeated(() => this.#read())
  readonly #pressAgain = repeated(() => this.#press())
  readonly #inspectAgain = repeated(() => this.#inspect())
  readonly #inspectSoon = debounce(() => void this.#inspectAgain(), INSPECT_AFTER_MS)
  #watching?: Promise<AsyncDisposable>
  #closing?: Promise<void>
  /** Whoever waits for the first pressing */
  #opener?: Task

  #state?: AlbumState
  /** The JSON files that were saved since the last reading, if nothing else has changed */
  #unread: string[] | 'everything' = 'everything'
  #failures: Record<'watching' | 'reading' | 'inspecting', Problem[]> = { watching: [], reading: [], inspecting: [] }
  #preview = NO_PREVIEW
  #pressedState?: AlbumState
  #inspection?: Knowledge['inspection']
  #inspectedState?: AlbumState
  #imported: Imported = {}
  #activities: { importing?: Activity, pressing?: Activity } = {}
  /** From the clock, so that it is above that of an earlier run for a page that has stayed open. */
  #revision = Date.now()
  #view?: Promise<EditorView>
  /** Nothing is inspected for someone who uses only the preview. */
  #isViewed = false

  /** @param root A real path, with no symbolic link in it. */
  constructor(root: string) {
    super()
    this.setMaxListeners(0)
    this.workshop = openWorkshop(root)
    this.albumId = hashValue(root).slice(0, 16)
  }

  /** The last reading. It is ahead of the preview, which may take a while. */
  get state(): AlbumState | undefined {
    return this.#state
  }

  get preview(): Preview {
    return this.#preview
  }

  get news(): PreviewNews {
    const { importing, pressing } = this.#activities
    return { ...this.#preview.news, revision: this.#revision, activity: importing ?? pressing }
  }

  /** Begins to follow the folder, and settles when it has been pressed once. Cancelling that closes the session. */
  async start(task: Task = {}): Promise<void> {
    const { signal } = task
    signal?.throwIfAborted()
    using _cancelling = signal && addAbortListener(signal, () => void this[Symbol.asyncDispose]())
    this.workshop.jobs.open()
    this.#opener = task
    this.#watching = watchAlbum(this.workshop.root, {
      onChange: savedJson => void this.#refresh(savedJson),
      onProblem: (problem) => {
        this.#failures.watching = [problem]
        void this.#pressAgain()
      },
    })
    await this.#watching
    // A page may have had the folder read before it was watched.
    this.#unread = 'everything'
    await this.#readAgain()
    await this.#pressAgain()
    this.#opener = undefined
    signal?.throwIfAborted()
  }

  async view(): Promise<EditorView> {
    if (!this.#isViewed) this.#inspectSoon()
    this.#isViewed = true
    if (!this.#state) await this.#refresh()
    return this.#view ??= this.#makeView()
  }

  /** Commands run one at a time. See `runCommand`. The view is up to date when this settles, either way. */
  async run(command: Command): Promise<number | undefined> {
    let savedJson: string[] | undefined
    try {
      const entry = await this.#inTurn(() => this.#carryOut(command))
      savedJson = jsonSavedBy(command, this.workshop.root)
      return entry
    }
    finally {
      await this.#refresh(savedJson)
      // The history has changed, even where the watcher was the first to have the files read.
      this.#revise()
    }
  }

  /** Runs a step on the files of the last reading. If it fails since they were moved under it, it is run again. */
  async withFilesInPlace<T>(step: () => Promise<T>): Promise<T> {
    const hasMoved = this.#watchForMoves()
    try {
      return await step()
    }
    catch (error) {
      if (!hasMoved()) throw error
      await this.#refresh()
      return this.withFilesInPlace(step)
    }
  }

  /** Where a published file lies. If the cache has been deleted, the album is pressed again first. */
  async findMedia(published: string): Promise<string | undefined> {
    const find = (): string | undefined => this.#preview.deck?.media.sourceOf(published)
    const path = find()
    if (path && !existsSync(path)) await this.#pressAgain()
    return find()
  }

  /** A command that is under way is finished or taken back first. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#closing ??= this.#close()
  }

  async #close(): Promise<void> {
    this.#life.abort()
    this.#inspectSoon.cancel()
    const watcher = await this.#watching
    await watcher?.[Symbol.asyncDispose]()
    await this.#inTurn(noop)
    await Promise.all([this.#inspector[Symbol.asyncDispose](), this.workshop[Symbol.asyncDispose]()])
    // With their workers gone, these end at once.
    await Promise.all([this.#readAgain(), this.#pressAgain(), this.#inspectAgain()])
  }

  get #isClosed(): boolean {
    return this.#life.signal.aborted
  }

  async #carryOut(command: Command): Promise<number | undefined> {
    const { signal } = this.#life
    signal.throwIfAborted()
    const onProgress: Task['onProgress'] = ({ count }) => {
      if (!count) return
      const label = count.done < count.total ? 'Listening to the masters' : 'Timing the cards'
      this.#show('importing', { label, ...count })
    }
    if (!isEdit(command)) this.#imported.lastImport = undefined
    try {
      const { entry, imported } = await runCommand(this.workshop, command, { signal, onProgress }, this.#state)
      if (imported) this.#imported = { ...imported, likelyBpm: imported.likelyBpm ?? this.#imported.likelyBpm }
      return entry
    }
    finally {
      this.#show('importing', undefined)
    }
  }

  /** Settles once the folder has been read. The pressing follows. */
  async #refresh(savedJson?: string[]): Promise<void> {
    if (savedJson && this.#unread !== 'everything') this.#unread.push(...savedJson)
    else this.#unread = 'everything'
    await this.#readAgain()
    if (this.#state === this.#pressedState && !this.#failures.reading.length) return
    // Whoever has waited for the reading is answered first.
    setImmediate(() => void this.#pressAgain())
  }

  async #read(): Promise<void> {
    if (this.#isClosed) return
    const unread = this.#unread
    this.#unread = []
    try {
      const state = await readChanges(this.workshop.root, this.#state, unread)
      if (state === this.#state) return
      this.#state = state
      this.#failures.reading = []
      this.#revise()
    }
    catch (error) {
      this.#failures.reading = problemsOf(error)
      this.#unread = 'everything'
    }
  }

  async #press(): Promise<void> {
    if (this.#isClosed) return
    const state = this.#pressedState = this.#state
    const last = this.#preview
    const hasMoved = this.#watchForMoves()
    const report = new Report()
    report.problems.push(...this.#failures.reading, ...this.#failures.watching)
    const deck = state && await this.#tryPressing(state, report)
    if (this.#isClosed) return

    // Such an error may be of a file that an edit has only renamed or replaced. Another pressing tells.
    const hasNewError = report.problems.some(found => found.level === 'error' && !isAmong(last.pressProblems, found))
    if (hasNewError && hasMoved()) {
      this.#unread = 'everything'
      await this.#readAgain()
      return this.#press()
    }

    this.#preview = nextPreview(last, deck, state?.problems ?? [], report.problems)
    if (!isEqual(report.problems, last.pressProblems)) this.#revise()
    if (!isEqual(this.#preview.news, last.news)) {
      this.emit('news')
      this.emit('preview')
    }
    if (this.#isViewed) this.#inspectSoon()
  }

  /** A pressing that fails is reported, and leaves the last deck. */
  async #tryPressing(state: AlbumState, report: Report): Promise<LiveDeck | undefined> {
    const { deck } = this.#preview
    const start = performance.now()
    const onProgress: Task['onProgress'] = (progress) => {
      if (!progress.count?.total) return
      this.#opener?.onProgress?.(progress)
      const isSlow = performance.now() - start > SLOW_PRESSING_MS
      if (isSlow) this.#show('pressing', { label: 'Pressing cards', ...progress.count })
    }
    try {
      return await pressDeck(this.workshop, state, report, deck, { signal: this.#life.signal, onProgress })
    }
    catch (error) {
      report.problems.push(...problemsOf(error))
      return deck
    }
    finally {
      this.#show('pressing', undefined)
    }
  }

  async #inspect(): Promise<void> {
    if (this.#isClosed) return
    const state = this.#state
    try {
      this.#inspection = await this.#inspector.run('inspect', this.workshop.root)
      this.#failures.inspecting = []
    }
    catch (error) {
      // A file may have been moved under it, and another inspection then follows.
      this.#failures.inspecting = state === this.#state ? problemsOf(error) : []
    }
    this.#inspectedState = state
    this.#revise()
  }

  async #makeView(): Promise<EditorView> {
    const state = this.#state!
    const problems = [...this.#preview.pressProblems, ...this.#failures.inspecting]
    return {
      albumId: this.albumId,
      revision: this.#revision,
      isChecking: this.#inspectedState !== state,
      history: this.workshop.history.labels,
      ...this.#imported,
      ...await viewOf({ state, problems, inspection: this.#inspection }),
    }
  }

  /** Gives a test of whether the files of the last reading may have been moved since. */
  #watchForMoves(): () => boolean {
    const state = this.#state
    const mark = markOfChanges(this.workshop.root)
    return () => {
      if (this.#isClosed || this.#failures.reading.length) return false
      return mark !== markOfChanges(this.workshop.root) || (!!state && lacksMedia(state))
    }
  }

  #show(work: 'importing' | 'pressing', activity: Activity | undefined): void {
    if (activity === this.#activities[work]) return
    this.#activities[work] = activity
    this.emit('news')
  }

  #revise(): void {
    this.#revision++
    this.#view = undefined
    this.emit('news')
  }
}
