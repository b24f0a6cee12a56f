import type { Edition } from './inventory.ts'
import { CopyError } from './errors.ts'

/** Every later release must still open this layout. It is described in docs/formats.md. */
export interface Ledger {
  version: 1
  /** It is whole, and every page that opens gets it. */
  current?: Edition
  /** It is being saved, or the saving stopped. */
  draft?: Edition
  /** They were current once, and a page that is still open may need them. */
  retired: Edition[]
}

const LEDGER_PATH = '.offline/ledger.json'

/** One album's corner of the browser's cache storage. Reading never creates it. */
export class Store {
  /** The site's whole address, with its last slash */
  readonly root: string
  readonly name: string

  constructor(root: string) {
    this.root = root
    this.name = `shuffledeck:${new URL(root).pathname}`
  }

  read(path: string): Promise<Response | undefined> {
    return caches.match(this.root + path, { cacheName: this.name })
  }

  async write(path: string, content: Blob): Promise<void> {
    try {
      const response = new Response(content, { headers: { 'Content-Length': String(content.size) } })
      await (await caches.open(this.name)).put(this.root + path, response)
    }
    catch (error) {
      // Only a quota has an error of its own. Each browser words a disk that is really full differently.
      throw new CopyError('full', error)
    }
  }

  /** One that is damaged, or from a later layout, counts as empty. */
  async readLedger(): Promise<Ledger> {
    const ledger: Ledger | undefined = await (await this.read(LEDGER_PATH))?.json().catch(() => undefined)
    return ledger?.version === 1 ? ledger : { version: 1, retired: [] }
  }

  writeLedger(ledger: Ledger): Promise<void> {
    return this.write(LEDGER_PATH, new Blob([JSON.stringify(ledger)], { type: 'application/json' }))
  }

  async paths(): Promise<Set<string>> {
    const requests = await caches.has(this.name) ? await (await caches.open(this.name)).keys() : []
    return new Set(requests.map(({ url }) => url.slice(this.root.length)))
  }

  /** Makes `ledger` the record, and frees all that it does not list. It frees first, since the disk may be full. */
  async shrinkTo(ledger: Ledger): Promise<void> {
    const editions = [ledger.current ?? [], ledger.draft ?? [], ledger.retired].flat()
    const listed = new Set([LEDGER_PATH, ...editions.flatMap(({ files }) => files.map(({ path }) => path))])
    const cache = await caches.open(this.name)
    const unlisted = [...await this.paths()].filter(path => !listed.has(path))
    await Promise.all(unlisted.map(path => cache.delete(this.root + path)))
    await this.writeLedger(ledger)
  }

  async erase(): Promise<void> {
    await caches.delete(this.name)
  }
}
