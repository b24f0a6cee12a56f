import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Bytes } from '../../core/units.ts'

/** Reads parts of a file, which may be too large to hold. What lies outside it is left out. */
export class FileBytes implements Disposable {
  readonly size: Bytes
  readonly #file: number

  constructor(path: string) {
    this.#file = openSync(path, 'r')
    this.size = fstatSync(this.#file).size
  }

  read(at: Bytes, length: Bytes): Buffer {
    const bytes = Buffer.allocUnsafe(at < 0 ? 0 : Math.max(0, Math.min(length, this.size - at)))
    return bytes.length ? bytes.fill(0, readSync(this.#file, bytes, 0, bytes.length, at)) : bytes
  }

  /** One letter for each byte */
  text(at: Bytes, length: Bytes): string {
    return this.read(at, length).toString('latin1')
  }

  /** Unsigned. It is 0 if the file ends within it. */
  number(at: Bytes, length: Bytes, order: 'BE' | 'LE' = 'BE'): number {
    const bytes = this.read(at, length)
    if (bytes.length < length) return 0
    if (order === 'LE') bytes.reverse()
    return bytes.reduce((sum, byte) => sum * 256 + byte, 0)
  }

  [Symbol.dispose](): void {
    closeSync(this.#file)
  }
}
