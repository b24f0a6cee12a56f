// Compiles library/player.js. It is kept in git, since an install from a git address may run no script.
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { compileWithEngine } from '../modules/lib/compile.ts'

const ROOT = join(import.meta.dirname, '..')
export const LIBRARY_FILE = join(ROOT, 'library/player.js')

/** howler hands itself to any `define` or `global` that it sees, and else to `window`, which may have its own. */
const keepHowlerPrivate = {
  name: 'keep-howler-private',
  transform: (code: string, id: string) =>
    id.endsWith('howler.core.js') ? `var define, global = {};\n${code}` : undefined,
}

export async function compileLibrary(): Promise<string> {
  const code = await compileWithEngine(join(ROOT, 'library/index.ts'), 'es', [keepHowlerPrivate])
  const own = await readFile(join(ROOT, 'LICENSE'), 'utf8')
  const howler = await readFile(join(ROOT, 'node_modules/howler/LICENSE.md'), 'utf8')
  const notice = `Shuffledeck's player, compiled from library/index.ts.\n\n${own}\nIt holds howler.js:\n\n${howler}`
  return `/*! ${notice}*/\n${code}`.replaceAll('\r\n', '\n')
}

if (import.meta.main) await writeFile(LIBRARY_FILE, await compileLibrary())
