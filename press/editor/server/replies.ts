import type { IncomingMessage, ServerResponse } from 'node:http'
import { basename, dirname } from 'node:path'
import serveStatic from 'serve-static'
import { refuse } from '../../site/server/site-server.ts'

export function sendFrom(folder: string, url: string, request: IncomingMessage, response: ServerResponse): void {
  request.url = url
  const serve = serveStatic(folder, { cacheControl: false, fallthrough: false })
  serve(request, response, error => refuse(response, error?.statusCode ?? 404))
}

export const sendFile = (path: string, request: IncomingMessage, response: ServerResponse): void =>
  sendFrom(dirname(path), `/${basename(path)}`, request, response)

export function sendJson(response: ServerResponse, value: object, status: number = 200): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(value))
}
