import { addAbortListener } from 'node:events'
import { existsSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { PAGE_FILE } from '../../core/routes.ts'
import type { Task } from '../system/task.ts'
import { UsageError } from '../system/usage-error.ts'
import { readStamp } from './files/site-folder.ts'
import { listen } from './server/listen.ts'
import { createSiteServer } from './server/site-server.ts'

export interface ServeOptions {
  port?: number
  host: string
}

/** The server runs until the task is cancelled. */
export async function serveSite(siteDir: string, options: ServeOptions, task: Task = {}): Promise<{ url: string }> {
  const { port, host } = options
  if (!existsSync(join(siteDir, PAGE_FILE))) throw new UsageError(`${siteDir} holds no built site. Run build first.`)
  const base = (await readStamp(siteDir))?.base ?? '/'
  const server = createSiteServer(await realpath(siteDir), base, host)
  const origin = await listen(server, host, port)
  if (task.signal) addAbortListener(task.signal, () => server.close().closeAllConnections())
  task.signal?.throwIfAborted()
  return { url: origin + base }
}
