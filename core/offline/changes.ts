// All that changes the store. Each change leaves the current edition whole, wherever it is cut off.
import { FILES_SAVED_AT_ONCE } from '../config.ts'
import { fetchFile } from './host.ts'
import { bytesOf, type Edition, type ListedFile } from './inventory.ts'
import { asOnlyWriter, whichAreHeld } from './locks.ts'
import { startWorker, stopWorker } from './registration.ts'
import type { Store } from './store.ts'
import { CopyError } from './errors.ts'

export interface Saving {
  signal: AbortSignal
  onBytesLeft: (bytes: number) => void
}

async function storeFiles(store: Store, files: ListedFile[], { signal, onBytesLeft }: Saving): Promise<void> {
  const waiting = [...files]
  const halt = new AbortController()
  signal.throwIfAborted()
  signal.addEventListener('abort', () => halt.abort())
  let left = bytesOf(files)

  async function storeInTurn(): Promise<void> {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      const { path, bytes } = file
      let counted = 0
      const onBytes = (received: number): void => {
        left -= Math.min(received, bytes) - counted
        counted = Math.min(received, bytes)
        onBytesLeft(left)
      }
      await store.write(path, await fetchFile(store.root, file, { signal: halt.signal, onBytes }))
    }
  }

  // All of them end before this does, so that none writes after the lock is given up.
  const turns = Array.from({ length: FILES_SAVED_AT_ONCE }, () => storeInTurn().catch(error => halt.abort(error)))
  await Promise.all(turns)
  halt.signal.throwIfAborted()
}

async function eraseAll(store: Store): Promise<void> {
  await stopWorker(store.root)
  await store.erase()
}

async function dropDraft(store: Store): Promise<void> {
  const ledger = await store.readLedger()
  await (ledger.current ? store.shrinkTo({ ...ledger, draft: undefined }) : eraseAll(store))
}

async function fillAndPromote(store: Store, edition: Edition, saving: Saving): Promise<void> {
  const ledger = await store.readLedger()
  await store.shrinkTo({ ...ledger, draft: edition, retired: await whichAreHeld(store, ledger.retired) })
  await startWorker(store.root)
  const stored = await store.paths()
  await storeFiles(store, edition.files.filter(({ path }) => !stored.has(path)), saving)

  // The listener may have cleared the site's data meanwhile.
  const after = await store.paths()
  if (!edition.files.every(({ path }) => after.has(path))) throw new CopyError('full')
  const retired = [ledger.current ?? [], ledger.retired].flat().filter(({ release }) => release !== edition.release)
  await store.writeLedger({ version: 1, current: edition, retired })
}

/** Fetches what the store lacks of an edition, and then makes it current in one write. */
export function saveEdition(store: Store, edition: Edition, saving: Saving): Promise<void> {
  return asOnlyWriter(store, () => fillAndPromote(store, edition, saving).catch(async (error) => {
    // A browser that is short of room evicts a site whole, older copy and all, so the room is given back.
    if (error instanceof CopyError && error.kind === 'full') await dropDraft(store)
    throw error
  }))
}

/** Frees the files of earlier releases that no open page runs. */
export function freeRetired(store: Store): Promise<void> {
  return asOnlyWriter(store, async () => {
    const ledger = await store.readLedger()
    const retired = await whichAreHeld(store, ledger.retired)
    if (retired.length < ledger.retired.length) await store.shrinkTo({ ...ledger, retired })
  })
}

export const removeCopy = (store: Store): Promise<void> => asOnlyWriter(store, () => eraseAll(store))
