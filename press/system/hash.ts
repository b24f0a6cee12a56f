import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { open } from 'node:fs/promises'

export const hashValue = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex')

/** Changes whenever a file does, and costs no reading. */
export function stampOf(path: string): string {
  const { ino, size, ctimeMs, mtimeMs } = statSync(path)
  return [ino, size, ctimeMs, mtimeMs].join('-')
}

export async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256')
  await using file = await open(path)
  // One buffer for all reads. A stream's new ones pile up faster than they are collected.
  const buffer = Buffer.allocUnsafe(Math.min(1 << 17, (await file.stat()).size + 1))
  for (let read = await file.read(buffer); read.bytesRead; read = await file.read(buffer)) {
    hash.update(buffer.subarray(0, read.bytesRead))
  }
  return hash.digest('hex')
}

/** For a moment at which no other work may come between */
export function hashFileNow(path: string): string {
  const hash = createHash('sha256')
  const file = openSync(path, 'r')
  using _file = { [Symbol.dispose]: () => closeSync(file) }
  const buffer = Buffer.allocUnsafe(1 << 17)
  for (let size = readSync(file, buffer); size; size = readSync(file, buffer)) hash.update(buffer.subarray(0, size))
  return hash.digest('hex')
}
