import { relative, sep } from 'node:path'
import { watch } from 'chokidar'
import { debounce } from 'lodash-es'
import { isDraft } from '../../press/disk/drafts.ts'
import { REPLACED_FOLDER } from '../../press/edit/files.ts'

/** A text editor saves in several writes, and a large master arrives in many. */
const SETTLE_MS = { json: 20, other: 80 }
/** Chokidar drops a file's changes for 50 ms after one that it has told of, so the files are looked at once more. */
const LOOK_AGAIN_MS = 150

const WRITTEN_BY_VERBS = ['dist', REPLACED_FOLDER]

/** Only at the top is a hidden name sure to be a program's. Further in, it may be a card's. */
export function isUnwatched(way: string): boolean {
  const names = way.split(sep)
  if (WRITTEN_BY_VERBS.includes(names[0]!) || /^\.(?!\.)/.test(names[0]!)) return true
  return names.some(name => name === 'node_modules' || name === '.git' || isDraft(name))
}

/** @param onChange It is given their paths if all that happened is that JSON files were saved. */
export async function watchAlbum(albumDir: string, onChange: (savedJson?: string[]) => void): Promise<AsyncDisposable> {
  const ignored = (path: string): boolean => isUnwatched(relative(albumDir, path))
  const watcher = watch(albumDir, { ignoreInitial: true, followSymlinks: false, ignored })
  const saved = new Set<string>()
  const afterOther = debounce(() => onChange(), SETTLE_MS.other)
  const afterJson = debounce(() => onChange([...saved]), SETTLE_MS.json)
  const lookAgain = debounce(() => {
    onChange([...saved])
    saved.clear()
  }, LOOK_AGAIN_MS)
  watcher.on('all', (event, path) => {
    if (event !== 'change' || !path.endsWith('.json')) return afterOther()
    saved.add(path)
    afterJson()
    lookAgain()
  })
  watcher.on('error', error => console.warn(`Some changes may be missed: ${(error as Error).message}`))
  await new Promise<void>(resolve => watcher.once('ready', resolve))
  return {
    async [Symbol.asyncDispose](): Promise<void> {
      await watcher.close()
      for (const waiting of [afterOther, afterJson, lookAgain]) waiting.cancel()
    },
  }
}
