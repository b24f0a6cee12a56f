import { relative, sep } from 'node:path'
import { type FSWatcher, watch } from 'chokidar'
import { debounce } from 'lodash-es'
import { REPLACED_FOLDER, SITE_FOLDER } from '../../album/layout.ts'
import { isTemporary } from '../../system/disk/temporaries.ts'
import { fault } from '../../system/fault.ts'
import type { Problem } from '../../system/problems.ts'
import { repeated } from './repeated.ts'

/** A text editor saves in several writes, and a large master arrives in many. */
const SETTLE_MS = { json: 20, other: 80 }
/** Chokidar drops a file's changes for 50 ms after one that it has told of, so the files are looked at once more. */
const LOOK_AGAIN_MS = 150

/** Chokidar loses a folder that is deleted and made again at once, as by a checkout. So it starts anew after those. */
const RESTART = { events: ['unlink', 'unlinkDir', 'addDir'], afterMs: 400 }

const WRITTEN_BY_VERBS = [SITE_FOLDER, REPLACED_FOLDER]

/** Only at the top is a hidden name sure to be a program's. Further in, it may be a card's. */
export function isUnwatched(way: string): boolean {
  const names = way.split(sep)
  if (WRITTEN_BY_VERBS.includes(names[0]!) || /^\.(?!\.)/.test(names[0]!)) return true
  return names.some(name => name === 'node_modules' || name === '.git' || isTemporary(name))
}

interface Listeners {
  /** It is given their paths if all that happened is that JSON files were saved. */
  onChange: (savedJson?: string[]) => void
  onProblem: (problem: Problem) => void
}

function problemOfWatching(error: Error): Problem {
  const message = `Some changes may be missed: ${error.message}`
  return { level: 'warning', file: 'The album', ...fault('unwatched-folder', {}, message) }
}

export async function watchAlbum(albumDir: string, { onChange, onProblem }: Listeners): Promise<AsyncDisposable> {
  const ignored = (path: string): boolean => isUnwatched(relative(albumDir, path))
  const saved = new Set<string>()
  const afterOther = debounce(() => onChange(), SETTLE_MS.other)
  const afterJson = debounce(() => onChange([...saved]), SETTLE_MS.json)
  const lookAgain = debounce(() => {
    onChange([...saved])
    saved.clear()
  }, LOOK_AGAIN_MS)
  let watcher: FSWatcher | undefined
  let isClosed = false

  function onEvent(event: string, path: string): void {
    if (RESTART.events.includes(event)) restartSoon()
    if (event !== 'change' || !path.endsWith('.json')) return afterOther()
    saved.add(path)
    afterJson()
    lookAgain()
  }

  const start = repeated(async () => {
    await watcher?.close()
    if (isClosed) return
    const opened = watcher = watch(albumDir, { ignoreInitial: true, followSymlinks: false, ignored })
    opened.on('all', onEvent)
    opened.on('error', error => onProblem(problemOfWatching(error as Error)))
    await new Promise<void>(resolve => opened.once('ready', resolve))
  })
  const restartSoon = debounce(() => void start().then(() => isClosed || onChange()), RESTART.afterMs)

  await start()
  return {
    async [Symbol.asyncDispose](): Promise<void> {
      isClosed = true
      await start()
      for (const waiting of [afterOther, afterJson, lookAgain, restartSoon]) waiting.cancel()
    },
  }
}
