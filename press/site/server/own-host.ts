// A page from anywhere can point a name of its own at this computer, and would then read an unreleased album.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { hostname } from 'node:os'

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '::1']

/**
 * @param listensOn On any other than a loopback address, a phone may also ask by a number or by this computer's name.
 */
export function isOwnHost({ headers: { host = '' } }: IncomingMessage, listensOn: string = 'localhost'): boolean {
  const name = host.toLowerCase().replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1')
  if (LOOPBACK_NAMES.includes(name)) return true
  if (LOOPBACK_NAMES.includes(listensOn)) return false
  const ownNames = [listensOn, hostname(), `${hostname()}.local`].map(own => own.toLowerCase())
  return isIP(name) !== 0 || ownNames.includes(name)
}

export function refuseHost(response: ServerResponse): void {
  response.writeHead(403, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' })
  response.end('Shuffledeck does not answer under this name. Use the address that it printed.')
}
