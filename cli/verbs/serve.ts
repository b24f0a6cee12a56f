import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { realpath } from 'node:fs/promises'
import { type AddressInfo, isIPv6 } from 'node:net'
import { join } from 'node:path'
import { readStamp } from '../site/folder.ts'
import { createSiteServer } from '../site/server.ts'
import { UsageError } from '../usage-error.ts'

export interface ServeOptions {
  /** Without one, the usual port is tried, and then any free one. */
  port?: number
  host: string
}

const USUAL_PORT = 3000

export async function serve(siteDir: string, { port, host }: ServeOptions): Promise<void> {
  if (!existsSync(join(siteDir, 'index.html'))) throw new UsageError(`${siteDir} holds no built site. Run build first.`)
  const base = (await readStamp(siteDir))?.base ?? '/'
  const server = createSiteServer(await realpath(siteDir), base)
  const listen = (on: number): Promise<unknown> => once(server.listen(on, host), 'listening')

  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port)).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Choose another.` : `Cannot listen on ${host}: ${error.message}`)
  })
  console.log(`Serving at http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${base}`)
}
