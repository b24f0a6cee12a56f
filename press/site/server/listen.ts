import { once } from 'node:events'
import type { Server } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { UsageError } from '../../system/usage-error.ts'

const USUAL_PORT = 3000

/** Returns the server's origin. Without a port, the usual one is tried, and then any free one. */
export async function listen(server: Server, host: string, port?: number): Promise<string> {
  const tryPort = (number: number): Promise<unknown> => once(server.listen(number, host), 'listening')
  try {
    if (port === undefined) await tryPort(USUAL_PORT).catch(() => tryPort(0))
    else await tryPort(port)
  }
  catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (code === 'EADDRINUSE') throw new UsageError(`Port ${port} is in use. Choose another.`)
    throw new UsageError(`Cannot listen on ${host}: ${message}`)
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`
}
