// Compiles library/player.js. It is kept in git, since an install from a git address may run no script.
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { compileWithEngine } from '../modules/lib/compile.ts'

const ROOT = join(import.meta.dirname, '..')
export const LIBRARY_FILE = join(ROOT, 'library/player.js')

/** howler hands itself to any `define` or `global` that it sees, and else to `window`, where a page may have its own. */
const keepHowlerPrivate = {
  name: 'keep-howler-private',
  transform: (code: string, id: string) => id.endsWith('howler.core.js') ? `var define, global = {};\n${code}` : undefined,
}

export async function compileLibrary(): Promise<string> {
  const code = await compileWithEngine(join(ROOT, 'library/index.ts'), 'es', [keepHowlerPrivate])
  const [own, howler] = await Promise.all(['LICENSE', 'node_modules/howler/LICENSE.md'].map(file => readFile(join(ROOT, file), 'utf8')))
  return `/*! Shuffledeck's player, compiled from library/index.ts.\n\n${own}\nIt holds howler.js:\n\n${howler}*/\n${code}`.replaceAll('\r\n', '\n')
}

if (import.meta.main) await writeFile(LIBRARY_FILE, await compileLibrary())
