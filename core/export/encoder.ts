import type { MetadataTags } from 'mediabunny'
import { BlobFile } from './blob-file.ts'
import type { Order, Reply } from './encoder.worker.ts'
import { MEDIA_TYPE } from './format.ts'
import type { Block } from './mix.ts'

/** Enough to keep the worker busy while the page is, and few enough that blocks never pile up. */
const ORDERS_AHEAD = 8

/** Makes one MP3 file in a worker, which runs until the signal aborts. */
export class Mp3Encoder {
  readonly #worker = new Worker(new URL('./encoder.worker.ts', import.meta.url), { type: 'module' })
  readonly #file = new BlobFile()
  #unanswered = 0
  #failure?: Error
  #wake = (): void => {}

  constructor(tags: MetadataTags, signal: AbortSignal) {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data)
    this.#worker.onerror = (event) => {
      event.preventDefault()
      this.#stop(new Error(event.message ?? 'The encoder did not load'))
    }
    signal.addEventListener('abort', () => this.#stop(signal.reason), { once: true })
    this.#send({ type: 'start', tags })
  }

  /** Takes the block's memory away. Resolves when there is room for another. */
  async add(block: Block): Promise<void> {
    this.#send({ type: 'encode', block }, block.map(({ buffer }) => buffer))
    await this.#catchUp(ORDERS_AHEAD)
  }

  async finish(): Promise<Blob> {
    this.#send({ type: 'finish' })
    await this.#catchUp(0)
    return this.#file.close(MEDIA_TYPE)
  }

  #send(order: Order, transfer: Transferable[] = []): void {
    this.#unanswered++
    this.#worker.postMessage(order, transfer)
  }

  #receive(reply: Reply): void {
    try {
      if (reply.type === 'failed') throw new Error(reply.reason)
      if (reply.type === 'write') this.#file.write(reply.position, reply.data)
      else this.#unanswered--
      this.#wake()
    }
    catch (error) {
      this.#stop(error as Error)
    }
  }

  async #catchUp(unanswered: number): Promise<void> {
    while (!this.#failure && this.#unanswered > unanswered) await new Promise<void>(resolve => this.#wake = resolve)
    if (this.#failure) throw this.#failure
  }

  #stop(reason: Error): void {
    this.#failure ??= reason
    this.#worker.terminate()
    this.#wake()
  }
}
