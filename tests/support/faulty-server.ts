import { readFileSync, realpathSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { listen } from '../../press/site/server/listen.ts'
import { createSiteServer } from '../../press/site/server/site-server.ts'

/** The bytes that a request asks for, with the head of the reply already written. */
export function beginReply(request, response, file) {
  const range = /(\d+)-(\d*)/.exec(request.headers.range)
  const [from, until] = range ? [Number(range[1]), Math.min(file.length, range[2] ? Number(range[2]) + 1 : Infinity)] : [0, file.length]
  response.writeHead(range ? 206 : 200, { 'Content-Length': until - from, ...range && { 'Content-Range': `bytes ${from}-${until - 1}/${file.length}` } })
  return file.subarray(from, until)
}

export const FAULTS = {
  'no answer': request => request.socket.destroy(),
  '404': (_, response) => response.writeHead(404).end(),
  '500': (_, response) => response.writeHead(500).end(),
  'a stalled reply': (request, response, file) => response.write(beginReply(request, response, file).subarray(0, 500)),
  'a truncated file': (request, response, file) => response.end(beginReply(request, response, file.subarray(0, file.length >> 1))),
  'a broken connection': (request, response, file) => response.write(beginReply(request, response, file).subarray(0, 500), () => request.socket.destroy()),
  'a web page': (_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end('<!doctype html><h1>Log in</h1>'),
}

/** Serves a site as `shuffledeck serve` does, except where it is told to fail. */
export async function serveFaultily(siteDir) {
  let folder, site, fault
  const requests = []
  const publish = (dir) => {
    folder = realpathSync(dir)
    site = createSiteServer(folder, '/')
  }
  publish(siteDir)
  const server = createServer((request, response) => {
    requests.push({ url: request.url, range: request.headers.range })
    if (fault?.paths.test(request.url)) fault.reply(request, response, request.url.includes('media/') ? readFileSync(join(folder, request.url)) : undefined)
    else site.emit('request', request, response)
  })
  return {
    url: `${await listen(server, '127.0.0.1', 0)}/`,
    requests,
    publish,
    fail: (paths, reply) => void (fault = { paths, reply }),
    fix: () => void (fault = undefined),
    stop: () => server.close().closeAllConnections(),
  }
}
