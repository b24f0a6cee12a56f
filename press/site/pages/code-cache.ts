// Keeps the page's compiled code for all of a user's albums. It is run, so it never lies in an album folder, which may
// have come from anyone. Each entry is one file with a checksum, so a build gets all of it or nothing.
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { gunzipSync, gzipSync } from 'node:zlib'
import { sortBy } from 'lodash-es'
import { cacheDir } from '../../../bin/node.mjs'
import { temporaryIn, isTemporary } from '../../system/disk/temporaries.ts'
import { filesIn } from '../files/files-in.ts'

/** Each is about 1.5 MB. */
const MOST_ENTRIES = 30

type Entry = [path: string, content: Uint8Array][]

const entriesDir = (): string => join(cacheDir(), 'pages')

async function readEntry(key: string): Promise<Entry> {
  const file = join(entriesDir(), key)
  await utimes(file, new Date(), new Date())
  return deserialize(gunzipSync(await readFile(file)))
}

/** Fills a folder with what was kept under this key. False if there is nothing, or it is damaged. */
export async function restoreCode(key: string, folder: string): Promise<boolean> {
  const entry = await readEntry(key).catch(() => undefined)
  for (const [path, content] of entry ?? []) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), content)
  }
  return entry !== undefined
}

async function dropLeastUsed(): Promise<void> {
  const files = (await readdir(entriesDir())).filter(name => !isTemporary(name)).map(name => join(entriesDir(), name))
  const entries = await Promise.all(files.map(async file => ({ file, usedAt: (await stat(file)).mtimeMs })))
  for (const { file } of sortBy(entries, 'usedAt').slice(0, -MOST_ENTRIES)) await rm(file)
}

export async function keepCode(key: string, folder: string): Promise<void> {
  const entry: Entry = []
  for (const path of await filesIn(folder)) entry.push([path, await readFile(join(folder, path))])
  try {
    await mkdir(entriesDir(), { recursive: true, mode: 0o700 })
    using temporary = temporaryIn(entriesDir())
    await writeFile(temporary.path, gzipSync(serialize(entry)))
    await rename(temporary.path, join(entriesDir(), key))
    await dropLeastUsed()
  }
  catch {
    // With a cache that is full or read-only, the next build is only slower.
  }
}
