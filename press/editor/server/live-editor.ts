import { EventEmitter } from 'node:events'
import { join } from 'node:path'
import { debounce } from 'lodash-es'
import type { Command, Outcome, Refusal } from '../../../core/edit/commands.ts'
import type { EditorView } from '../../../core/edit/view.ts'
import type { Activity, PreviewNews } from '../../../core/preview.ts'
import type { Inspection } from '../../check/inspect.ts'
import type { InspectJobs } from '../../check/inspect-worker.ts'
import { Editor } from '../commands/run.ts'
import { StaleError } from '../commands/keys.ts'
import { viewOf } from '../views/view.ts'
import { sentenceFor } from '../wording.ts'
import { hashValue } from '../../system/hash.ts'
import { type Ledger, readLedger } from '../../import/index.ts'
import { Pool } from '../../system/pool.ts'
import { AlbumError, type Problem, problemsOf } from '../../system/problems.ts'
import type { LiveAlbum } from './live-album.ts'
import { repeated } from '../live/repeated.ts'

/** Saves come in bursts, and each should be seen and heard before the joins are examined again. */
const INSPECT_AFTER_MS = 400

/** A damaged record is `import`'s to tell of. */
const NO_LEDGER: Ledger = { version: 1, cards: [] }

export function refusalOf(error: unknown): Refusal {
  // A clean-up that fails hides the failure that led to it.
  if (error instanceof SuppressedError) return refusalOf(error.suppressed)
  const describe = (problem: Problem): string =>
    error instanceof AlbumError ? `${problem.file}: ${sentenceFor(problem)}` : sentenceFor(problem)
  return { message: problemsOf(error).map(describe).join(' '), isStale: error instanceof StaleError }
}

/** The editor's side of `dev`: it runs commands, has the joins examined, and keeps the view that its pages show. */
export class LiveEditor extends EventEmitter<{ news: [] }> implements AsyncDisposable {
  readonly editor: Editor
  readonly #live: LiveAlbum
  readonly #albumId: string
  readonly #inspector = new Pool<InspectJobs>(new URL('../../check/inspect-worker.ts', import.meta.url), { size: 1 })
  readonly #inspectAgain = repeated(() => this.#inspect())
  readonly #inspectSoon = debounce(() => void this.#inspectAgain(), INSPECT_AFTER_MS)
  /** From the clock, so that it is above that of an earlier run for a page that has stayed open. */
  #revision = Date.now()
  #view?: Promise<EditorView>
  #inspection?: Inspection
  #inspectionFailure: Problem[] = []
  /** The reading that the inspection is of */
  #inspected?: LiveAlbum['state']
  /** Nothing is examined for someone who uses only the preview. */
  #isInUse = false
  #importing?: Activity
  #pressing?: Activity

  constructor(live: LiveAlbum) {
    super()
    this.setMaxListeners(0)
    this.#live = live
    this.#albumId = hashValue(live.albumDir).slice(0, 16)
    this.editor = new Editor(live.albumDir, live.press)
    live.on('state', () => this.#revise())
    live.on('pressed', () => this.#isInUse && this.#inspectSoon())
    live.on('activity', (activity) => {
      if (activity === this.#pressing) return
      this.#pressing = activity
      this.emit('news')
    })
  }

  get news(): Pick<PreviewNews, 'revision' | 'activity'> {
    return { revision: this.#revision, activity: this.#importing ?? this.#pressing }
  }

  async view(): Promise<EditorView> {
    if (!this.#isInUse) this.#inspectSoon()
    this.#isInUse = true
    if (!this.#live.state) await this.#live.refresh()
    return this.#view ??= this.#makeView()
  }

  /** @param albumId That of the album which the page shows. `dev` may have been started on another since. */
  async run(command: Command, albumId: string = this.#albumId): Promise<Outcome> {
    if (albumId !== this.#albumId) {
      return { refusal: { message: 'Another album is now open at this address.' }, view: await this.view() }
    }
    const onProgress = (done: number, total: number): void => {
      this.#importing = { label: done < total ? 'Listening to the masters' : 'Timing the cards', done, total }
      this.emit('news')
    }
    const running = this.editor.run(command, { onProgress, lastRead: this.#live.state })
    const { entry, refusal }: Omit<Outcome, 'view'> = await running
      .then(entry => ({ entry }), error => ({ refusal: refusalOf(error) }))
    if (command.name === 'import') this.#importing = undefined
    const isPlainSave = command.name === 'set' && !refusal && command.edits.every(({ path }) => path[0] !== 'slug')
    await this.#live.refresh(isPlainSave ? command.edits.map(({ file }) => join(this.#live.albumDir, file)) : undefined)
    // The history has changed, even where the watcher was the first to have the files read.
    this.#revise()
    return { refusal, entry, view: await this.view() }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isInUse = false
    this.#inspectSoon.cancel()
    this.editor[Symbol.dispose]()
    await this.#inspector[Symbol.asyncDispose]()
  }

  #revise(): void {
    this.#revision++
    this.#view = undefined
    this.emit('news')
  }

  async #makeView(): Promise<EditorView> {
    const { state, pressProblems } = this.#live
    const known = { revision: this.#revision, isChecking: this.#inspected !== state, ...this.editor.view }
    const ledger = await readLedger(state!.root).catch(() => NO_LEDGER)
    const problems = [...pressProblems, ...this.#inspectionFailure]
    const album = viewOf({ state: state!, ledger, problems, inspection: this.#inspection })
    return { ...known, ...album, albumId: this.#albumId }
  }

  async #inspect(): Promise<void> {
    const { state, albumDir } = this.#live
    try {
      this.#inspection = await this.#inspector.run('inspect', albumDir)
      this.#inspectionFailure = []
    }
    catch (error) {
      // A file may have been moved under it, and another inspection then follows.
      this.#inspectionFailure = state === this.#live.state ? problemsOf(error) : []
    }
    this.#inspected = state
    this.#revise()
  }
}
