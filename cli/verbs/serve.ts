import { existsSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { readStamp } from '../../press/site/files/site-folder.ts'
import { listen } from '../../press/site/server/listen.ts'
import { createSiteServer } from '../../press/site/server/site-server.ts'
import { UsageError } from '../../press/system/usage-error.ts'

export interface ServeOptions {
  port?: number
  host: string
}

export async function serve(siteDir: string, { port, host }: ServeOptions): Promise<void> {
  if (!existsSync(join(siteDir, 'index.html'))) throw new UsageError(`${siteDir} holds no built site. Run build first.`)
  const base = (await readStamp(siteDir))?.base ?? '/'
  const server = createSiteServer(await realpath(siteDir), base, host)
  console.log(`Serving at ${await listen(server, host, port)}${base}`)
}
