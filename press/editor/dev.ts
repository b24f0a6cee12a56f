// The verb `dev`: opens an album, and serves its preview and its editor to this computer alone.
import { existsSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import type { PreviewNews } from '../../core/preview.ts'
import { isInAlbum } from '../album/change/files.ts'
import { ASSETS_FOLDER, CONTENT_FOLDER, FOLDERS, JOURNAL_FILE } from '../album/layout.ts'
import { openWorkDir } from '../album/work-dir.ts'
import { buildPreviewShell } from '../site/preview-shell.ts'
import { listen } from '../site/server/listen.ts'
import { sweep } from '../system/disk/temporaries.ts'
import type { Task } from '../system/task.ts'
import { UsageError } from '../system/usage-error.ts'
import { lacksAlbumFile } from './album-state.ts'
import { createPreviewServer } from './server/server.ts'
import { Session } from './session.ts'

export interface PreviewStatus extends Pick<PreviewNews, 'problems'> {
  /** It has no cards, and nothing else is wrong with its own file. */
  isNewAlbum: boolean
}

/** Disposing of it frees the port, and stops every process and watcher. */
export interface OpenAlbum extends AsyncDisposable {
  origin: string
  /** Tells how the preview stands now, and again whenever it changes. */
  follow: (listener: (status: PreviewStatus) => void) => void
}

/** The editor writes files, so no other computer may reach it. */
const OWN_HOST = '127.0.0.1'

/** A kill leaves temporary files beside those that were to change. A change that is still cut needs its own. */
function clearAfterKill(root: string): void {
  if (existsSync(join(root, JOURNAL_FILE))) return
  for (const folder of ['.', CONTENT_FOLDER, ASSETS_FOLDER, ...Object.values(FOLDERS)]) {
    if (isInAlbum(root, join(root, folder))) sweep(join(root, folder))
  }
}

function statusOf({ state, news: { problems } }: Session): PreviewStatus {
  if (!state || state.source.cardFiles.length) return { problems, isNewAlbum: false }
  return { problems, isNewAlbum: !!state.source.values || lacksAlbumFile(state) }
}

/** Settles once the album has been pressed. The task's signal holds until then. */
export async function dev(albumDir: string, { port }: { port?: number } = {}, task: Task = {}): Promise<OpenAlbum> {
  const root = await realpath(`${albumDir}/.`).catch(() => {
    throw new UsageError(`There is no folder ${albumDir}.`)
  })
  await using opening = new AsyncDisposableStack()
  await openWorkDir(root)
  const shell = opening.use(await buildPreviewShell(task))
  const session = opening.use(new Session(root))
  const server = createPreviewServer(session, shell.path)
  const origin = await listen(server, OWN_HOST, port)
  // A page holds its connection for as long as it is open.
  opening.defer(() => server.close().closeAllConnections())
  await session.start(task)
  clearAfterKill(root)

  function follow(listener: (status: PreviewStatus) => void): void {
    listener(statusOf(session))
    session.on('preview', () => listener(statusOf(session)))
  }
  const open = opening.move()
  return { origin, follow, [Symbol.asyncDispose]: () => open.disposeAsync() }
}
