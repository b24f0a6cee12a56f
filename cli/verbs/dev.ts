import { existsSync } from 'node:fs'
import { cp, realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { EDIT_ROUTE } from '../../core/preview.ts'
import { draftFolderIn, sweep } from '../../press/system/disk/drafts.ts'
import { lockAlbum } from '../../press/system/disk/lock.ts'
import { isInAlbum } from '../../press/album/change/files.ts'
import { lacksAlbumFile } from '../../press/editor/commands/target.ts'
import { FOLDERS, JOURNAL_FILE } from '../../press/album/layout.ts'
import { openWorkDir } from '../../press/album/work-dir.ts'
import { DEFAULT_HOST } from '../options.ts'
import { LiveAlbum } from '../../press/editor/server/live-album.ts'
import { LiveEditor } from '../../press/editor/server/live-editor.ts'
import { createPreviewServer } from '../../press/editor/server/server.ts'
import { withProgress } from '../progress.ts'
import { isUpToDate, replaceSite } from '../../press/site/files/site-folder.ts'
import { generatePages } from '../../press/site/pages/generate.ts'
import { listen } from '../../press/site/server/listen.ts'
import { hashProject } from '../../press/site/pages/project.ts'
import { UsageError } from '../../press/system/usage-error.ts'
import { sayWaiting } from '../wait.ts'

/** The page is built once, with no album in it, so a save costs only the pressing of one card. */
async function buildShell(albumDir: string, shellDir: string): Promise<void> {
  const fingerprint = await hashProject()
  if (await isUpToDate(shellDir, fingerprint)) return
  using _lock = await lockAlbum(albumDir, sayWaiting)
  if (await isUpToDate(shellDir, fingerprint)) return
  console.log('Building the page')
  await replaceSite(shellDir, { base: '/', fingerprint }, draft => generatePages({ isPreview: true }, '/', draft))
}

/** A kill leaves hidden drafts beside the files that were to change. A change that is still cut needs its own. */
function clearAfterKill(albumDir: string): void {
  if (existsSync(join(albumDir, JOURNAL_FILE))) return
  for (const folder of ['.', 'content', 'assets', ...Object.values(FOLDERS)]) {
    if (isInAlbum(albumDir, join(albumDir, folder))) sweep(join(albumDir, folder))
  }
}

function tell({ news: { problems }, state }: LiveAlbum): void {
  const isNew = state?.source.cardFiles.length === 0 && (!!state.source.values || lacksAlbumFile(state))
  if (isNew) return console.log('The album has no cards yet.')
  for (const { text } of problems) console.warn(text)
  if (!problems.some(({ level }) => level === 'error')) console.log('The preview is up to date.')
}

export async function dev(albumFolder: string, { port }: { port?: number }): Promise<void> {
  const albumDir = await realpath(albumFolder).catch(() => {
    throw new UsageError(`There is no folder ${albumFolder}.`)
  })
  const shellDir = join(await openWorkDir(albumDir), 'preview')
  const live = new LiveAlbum(albumDir)
  await buildShell(albumDir, shellDir)
  // The album's own copy may be deleted at any time. This one goes when the command ends.
  const shell = draftFolderIn()
  await cp(shellDir, shell.path, { recursive: true })
  // Before the watcher starts, since that would keep the process alive after a port in use.
  const origin = await listen(createPreviewServer(live, new LiveEditor(live), shell.path), DEFAULT_HOST, port)
  await withProgress('Pressing cards', onProgress => live.start(onProgress))
  clearAfterKill(albumDir)
  tell(live)
  live.on('news', () => tell(live))
  console.log(`Previewing at ${origin}/\nEdit the album at ${origin}${EDIT_ROUTE}`)
}
