import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import type { Milliseconds } from '../../core/units.ts'

interface DistantHost extends Disposable {
  address: string
}

/**
 * A way to a local site on which every byte takes this long, in each direction. The browser's own throttling holds
 * back only replies, and does not show in the times that it reports to a page.
 */
export async function startDistantHost(address: string, delay: Milliseconds): Promise<DistantHost> {
  function forward(from: Socket, to: Socket): void {
    from.setNoDelay().on('data', data => setTimeout(() => to.write(data), delay))
    from.on('close', () => setTimeout(() => to.end(), delay)).on('error', () => to.destroy())
  }
  const server = createServer((browser) => {
    const site = connect(Number(new URL(address).port), '127.0.0.1')
    forward(browser, site)
    forward(site, browser)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  return { address: `http://127.0.0.1:${port}/`, [Symbol.dispose]: () => void server.close() }
}
