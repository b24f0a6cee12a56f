/** A file that grows as Blobs, which the browser keeps out of the page's memory and may move to disk. */
export class BlobFile {
  #parts: Blob[] = []
  #size = 0

  /** Appends, or writes over earlier bytes. */
  write(position: number, bytes: Uint8Array<ArrayBuffer>): void {
    if (position > this.#size) throw new RangeError(`A write at ${position} would leave a hole`)
    if (position === this.#size) this.#parts.push(new Blob([bytes]))
    else {
      const before = new Blob(this.#parts)
      this.#parts = [before.slice(0, position), new Blob([bytes]), before.slice(position + bytes.length)]
    }
    this.#size = Math.max(this.#size, position + bytes.length)
  }

  async close(type: string): Promise<Blob> {
    const whole = new Blob(this.#parts, { type })
    // A browser that has run out of room says so only when the Blob is read.
    await whole.slice(-1).arrayBuffer()
    return whole
  }
}
