import { freeRetired, removeCopy, saveEdition } from './changes.ts'
import { chooseFormats } from './formats.ts'
import { fetchInventory, fetchLatest } from './host.ts'
import { type Edition, editionOf } from './inventory.ts'
import { canKeepCopies } from './registration.ts'
import type { Store } from './store.ts'
import { type Survey, survey } from './survey.ts'
import { CopyError, type CopyFault } from './errors.ts'

export interface CopyState extends Survey {
  isLooking: boolean
  isSaving: boolean
  /** Whether the browser has promised not to clear the copy to make room */
  isPersistent: boolean
  fault?: CopyFault
}

export const UNSURVEYED: CopyState = { hasFiles: false, isLooking: true, isSaving: false, isPersistent: false }

/** The listener's commands for the offline copy. None rejects: a failure becomes the state's `fault`. */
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
    this.#update({ isSaving: true, fault: undefined })
    // Firefox asks the listener, who need not answer.
    navigator.storage?.persist?.().then(isPersistent => this.#update({ isPersistent }), () => {})

    const onBytesLeft = (bytesLeft: number): void =>
      this.#update({ offer: this.#state.offer && { ...this.#state.offer, bytesLeft } })
    const fault = await faultOf(saveEdition(this.#store, this.#latest, { signal, onBytesLeft }), signal)
    // A file also goes missing when the host gets a new release in mid-save.
    if (fault === 'wrong-file') await faultOf(this.#askHost())
    if (!fault && !signal.aborted) await faultOf(freeRetired(this.#store))
    await faultOf(this.#survey())
    this.#saving = undefined
    this.#update({ isSaving: false, fault })
  }

  /** What has arrived is kept, so that a later save resumes. */
  cancel(): void {
    this.#saving?.abort()
  }

  async remove(): Promise<void> {
    const fault = await faultOf(removeCopy(this.#store).then(() => this.#survey()))
    if (fault) this.#update({ fault })
    else await this.look()
  }

  async #look(): Promise<void> {
    if (!canKeepCopies()) return this.#update({ isLooking: false, fault: 'unsupported' })
    this.#update({ isLooking: true, fault: undefined })
    const fault = await faultOf(this.#survey().then(() => this.#askHost()).then(() => this.#survey()))
    this.#update(this.#saving ? { isLooking: false } : { isLooking: false, fault })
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
async function faultOf(work: Promise<unknown>, cancel?: AbortSignal): Promise<CopyFault | undefined> {
  try {
    await work
  }
  catch (error) {
    if (cancel?.aborted) return
    console.warn('The offline copy failed.', error)
    return error instanceof CopyError ? error.kind : 'unsupported'
  }
}
