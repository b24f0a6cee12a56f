import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { hashValue } from '../../system/hash.ts'
import type { Tools } from './tools.ts'

/** Publishes text as a hashed file, and gives its path from the site's root. */
export async function pressText({ cache, media }: Tools, label: string, type: string, text: string): Promise<string> {
  const file = `text.${type}`
  const entry = await cache.fetch(hashValue([file, text]), folder => writeFile(join(folder, file), text))
  return media.addFile(label, entry, file)
}
