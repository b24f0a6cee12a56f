import { freeRetired, removeCopy, saveEdition } from './changes.ts'
import { chooseFormats } from './formats.ts'
import { fetchInventory, fetchLatest } from './host.ts'
import { type Edition, editionOf } from './inventory.ts'
import { canKeepCopies } from './registration.ts'
import type { Store } from './store.ts'
import { type Survey, survey } from './survey.ts'
import { Trouble, type TroubleKind } from './trouble.ts'

export interface CopyState extends Survey {
  isLooking: boolean
  isSaving: boolean
  /** Whether the browser has promised not to clear the copy to make room */
  isPersistent: boolean
  trouble?: TroubleKind
}

export const UNSURVEYED: CopyState = { hasFiles: false, isLooking: true, isSaving: false, isPersistent: false }

/** The listener's commands for the offline copy. None rejects: a failure becomes the state's `trouble`. */
export class OfflineCopy {
  readonly #store: Store
  readonly #publish: (state: CopyState) => void
  #state = UNSURVEYED
  #latest?: Edition
  #saving?: AbortController
  #looking?: Promise<void>

  constructor(store: Store, publish: (state: CopyState) => void) {
    this.#store = store
    this.#publish = publish
  }

  /** Tells what is stored at once, and then what the host offers. Fetches no more than lists and a probe. */
  async look(): Promise<void> {
    if (this.#saving) return
    await (this.#looking ??= this.#look().finally(() => this.#looking = undefined))
  }

  async save(): Promise<void> {
    if (this.#saving || !this.#latest) return
    const { signal } = this.#saving = new AbortController()
    this.#update({ isSaving: true, trouble: undefined })
    // Firefox asks the listener, who need not answer.
    navigator.storage?.persist?.().then(isPersistent => this.#update({ isPersistent }), () => {})

    const onBytesLeft = (bytesLeft: number): void =>
      this.#update({ offer: this.#state.offer && { ...this.#state.offer, bytesLeft } })
    const trouble = await troubleOf(saveEdition(this.#store, this.#latest, { signal, onBytesLeft }), signal)
    // A file also goes missing when the host gets a new release in mid-save.
    if (trouble === 'wrong-file') await troubleOf(this.#askHost())
    if (!trouble && !signal.aborted) await troubleOf(freeRetired(this.#store))
    await troubleOf(this.#survey())
    this.#saving = undefined
    this.#update({ isSaving: false, trouble })
  }

  /** What has arrived is kept, so that a later save resumes. */
  cancel(): void {
    this.#saving?.abort()
  }

  async remove(): Promise<void> {
    const trouble = await troubleOf(removeCopy(this.#store).then(() => this.#survey()))
    if (trouble) this.#update({ trouble })
    else await this.look()
  }

  async #look(): Promise<void> {
    if (!canKeepCopies()) return this.#update({ isLooking: false, trouble: 'unsupported' })
    this.#update({ isLooking: true, trouble: undefined })
    const trouble = await troubleOf(this.#survey().then(() => this.#askHost()).then(() => this.#survey()))
    this.#update(this.#saving ? { isLooking: false } : { isLooking: false, trouble })
  }

  async #askHost(): Promise<void> {
    const { root } = this.#store
    const release = await fetchLatest(root)
    if (release.id === this.#latest?.release) return
    const { current, draft } = await this.#store.readLedger()
    if (release.id === current?.release && this.#state.copy?.isWhole) return void (this.#latest = current)
    const inventory = await fetchInventory(root, release)
    // A change of format would fetch the whole album again.
    this.#latest = editionOf(inventory, (current ?? draft)?.formats ?? await chooseFormats(root, inventory))
  }

  async #survey(): Promise<void> {
    const [found, isPersistent = false]
      = await Promise.all([survey(this.#store, this.#latest), navigator.storage?.persisted?.()])
    this.#update({ ...found, isPersistent })
  }

  #update(changes: Partial<CopyState>): void {
    this.#publish(this.#state = { ...this.#state, ...changes })
  }
}

/** What is not foreseen comes from a browser that has the storage and refuses its use. */
async function troubleOf(work: Promise<unknown>, cancel?: AbortSignal): Promise<TroubleKind | undefined> {
  try {
    await work
  }
  catch (error) {
    if (cancel?.aborted) return
    console.warn('The offline copy met trouble.', error)
    return error instanceof Trouble ? error.kind : 'unsupported'
  }
}
