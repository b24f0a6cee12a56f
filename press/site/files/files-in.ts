import { readdir } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'

/** At any depth, sorted, and with forward slashes */
export async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true })
  const paths = entries.filter(entry => entry.isFile()).map(entry => join(entry.parentPath, entry.name))
  return paths.map(path => relative(folder, path).replaceAll(sep, '/')).sort()
}
