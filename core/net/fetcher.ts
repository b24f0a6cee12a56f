import { STALL_MS } from '../config.ts'
import type { Bytes } from '../units.ts'
import { LoadError } from './errors.ts'
import { hostHasRested, isHostResting, noteRetryAfter } from './retry-after.ts'

type Data = Uint8Array<ArrayBuffer>

export interface ReadOptions extends Pick<RequestInit, 'cache' | 'priority'> {
  signal?: AbortSignal
  headers?: Record<string, string>
}

/** `received` also counts what was read only to be skipped. */
export type OnData = (data: Data, received: Bytes) => void

interface Reply {
  request: AbortController
  reader: ReadableStreamDefaultReader<Data>
  position: Bytes
  /** The whole file's, if the host has said */
  size?: Bytes
  /** It came with the last bytes that were wanted. */
  unread?: Data
}

/** Reads parts of one file, one at a time. The engine fetches nothing in any other way. */
export class RemoteFile {
  /** Set once the host has answered a range with the whole file. */
  ignoresRange = false
  mediaType = ''
  /** If it is known, a file of any other size counts as damaged. */
  size?: Bytes
  readonly #url: string
  /** A whole-file reply stays open between reads, or each part would cost all that comes before it again. */
  #openReply?: Reply

  constructor(url: string) {
    this.#url = url
  }

  /** Gives the bytes as they arrive. With `until` infinite, it reads to the end. */
  async read(from: Bytes, until: Bytes, onData: OnData, options?: ReadOptions): Promise<void> {
    const { position } = await this.#read(from, until, onData, options)
    if (position < until && until < Infinity) throw new LoadError('damaged', `${this.#url} is cut short`)
  }

  /** The same, for a file that may end sooner. Resolves to true if its end was reached. */
  async readAtMost(from: Bytes, until: Bytes, onData: OnData, options?: ReadOptions): Promise<boolean> {
    const { position, size } = await this.#read(from, until, onData, options)
    return position < until || position === size
  }

  /** Ends a reply that was left open. */
  close(): void {
    this.#openReply?.request.abort()
    this.#openReply = undefined
  }

  async #read(from: Bytes, until: Bytes, onData: OnData, { signal, ...options }: ReadOptions = {}): Promise<Reply> {
    signal?.throwIfAborted()
    if (this.#openReply && this.#openReply.position > from) this.close()
    const kept = this.#openReply
    this.#openReply = undefined
    const request = kept?.request ?? new AbortController()
    const abort = (): void => request.abort(signal?.reason)
    signal?.addEventListener('abort', abort)
    try {
      let reply = kept ?? await this.#open(from, until, request, options)
      while (!await this.#receive(reply, from, until, onData)) {
        if (this.ignoresRange || reply.position === reply.size) return reply
        if (reply.position <= from) throw new LoadError('damaged', `${this.#url} is cut short`)
        // Some hosts send less of a range than was asked for.
        from = reply.position
        reply = await this.#open(from, until, request, options)
      }
      if (this.ignoresRange) this.#openReply = reply
      return reply
    }
    catch (error) {
      request.abort()
      throw error
    }
    finally {
      signal?.removeEventListener('abort', abort)
    }
  }

  async #open(from: Bytes, until: Bytes, request: AbortController, options: ReadOptions): Promise<Reply> {
    if (isHostResting(this.#url)) await hostHasRested(this.#url, request.signal)
    const isPart = from > 0 || until < Infinity
    const range = isPart ? { Range: `bytes=${from}-${until < Infinity ? until - 1 : ''}` } : undefined
    const init = { ...options, headers: { ...options.headers, ...range }, signal: request.signal }
    const response = await this.#unlessStalled(fetch(this.#url, init), request)
    const { body, size } = this.#check(response, from)
    this.ignoresRange = isPart && response.status !== 206
    this.mediaType = response.headers.get('Content-Type') ?? ''
    return { request, size, reader: body.getReader(), position: response.status === 206 ? from : 0 }
  }

  #check({ ok, status, headers, body }: Response, from: Bytes): { body: ReadableStream<Data>, size?: Bytes } {
    const damaged = (how: string): LoadError => new LoadError('damaged', `${this.#url} ${how}`)
    if (status === 416) throw damaged('is cut short')
    if (status === 429 || status === 503) noteRetryAfter(this.#url, headers)
    const mayPass = status >= 500 || status === 408 || status === 429
    if (!ok || !body) throw new LoadError(mayPass ? 'server' : 'missing', `${this.#url} answered ${status}`)
    if (headers.get('Content-Type')?.startsWith('text/html')) throw damaged('is a web page')
    const [, start, total] = /(\d+)-\d+\/(\d+)/.exec(headers.get('Content-Range') ?? '') ?? []
    if (start && Number(start) !== from) throw damaged('came from the wrong byte')
    const stated = status === 206 ? total : !headers.has('Content-Encoding') && headers.get('Content-Length')
    const size = stated ? Number(stated) : undefined
    if (size !== undefined && this.size && size !== this.size) throw damaged(`has ${size} bytes, not ${this.size}`)
    return { body, size }
  }

  /** Returns false if the reply ended too soon. */
  async #receive(reply: Reply, from: Bytes, until: Bytes, onData: OnData): Promise<boolean> {
    // A part is read to its very end, so that the browser keeps the connection and caches the bytes.
    while (reply.position < until || !this.ignoresRange) {
      const data = reply.unread ?? (await this.#unlessStalled(reply.reader.read(), reply.request)).value
      reply.request.signal.throwIfAborted()
      if (!data) return until === Infinity || reply.position >= until
      if (reply.position >= until) throw new LoadError('damaged', `${this.#url} sent more than was asked for`)
      const start = Math.max(0, from - reply.position)
      const end = Math.min(data.length, until - reply.position)
      reply.unread = end < data.length ? data.subarray(end) : undefined
      reply.position += end
      onData(data.subarray(start, end), end)
    }
    return true
  }

  #unlessStalled<T>(step: Promise<T>, request: AbortController): Promise<T> {
    const timer = setTimeout(() => request.abort(new LoadError('network', `${this.#url} stalled`)), STALL_MS)
    return step.finally(() => clearTimeout(timer))
  }
}

export async function fetchBlob(url: string, options?: ReadOptions): Promise<Blob> {
  const file = new RemoteFile(url)
  const parts = [] as Data[]
  await file.read(0, Infinity, data => parts.push(data), options)
  return new Blob(parts, { type: file.mediaType })
}

export async function fetchJson<Content>(url: string, options?: ReadOptions): Promise<Content> {
  return JSON.parse(await (await fetchBlob(url, options)).text())
}
