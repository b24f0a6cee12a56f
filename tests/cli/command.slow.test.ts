import { readdirSync, symlinkSync } from 'node:fs'
import { get } from 'node:http'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { replaceSite } from '../../press/site/files/site-folder.ts'
import { contentsOf, scratchAlbum, scratchFolder, writeFiles } from '../support/album.ts'
import { shuffledeck, startServer } from '../support/command.ts'

describe('build', () => {
  test('a failure while the pages are written leaves the old site, and no litter', async () => {
    const parent = writeFiles(scratchFolder(), { 'site/index.html': 'old' })
    const before = contentsOf(parent)
    await expect(replaceSite(join(parent, 'site'), {}, async (draft) => {
      writeFiles(draft, { 'index.html': 'new' })
      throw new Error('The disk is full')
    })).rejects.toThrow('The disk is full')
    expect(contentsOf(parent)).toEqual(before)
  })

  test('refuses to replace a folder that is not one of its sites', async () => {
    const out = writeFiles(scratchFolder(), { 'lyrics.txt': 'la' })
    expect(await shuffledeck('build', scratchAlbum(), '--out', out)).toMatchObject({ status: 2, stderr: expect.stringContaining('not a Shuffledeck site') })
    expect(readdirSync(out)).toEqual(['lyrics.txt'])
  })
})

test.for([[[]], [['dance']], [['build', '--loud']], [['build', '--base', '/../']], [['serve']], [['serve', 'nowhere']], [['serve', '.', '--port', 'x']]])(
  'a wrong call, %j, exits with 2 and no stack trace', async ([words]) => {
    const { status, stderr } = await shuffledeck(...words)
    expect(status).toBe(2)
    expect(stderr).toMatch(/\w/)
    expect(stderr).not.toMatch(/^\s+at /m)
  })

test.for([
  'build', 'serve', 'dev', 'check', 'import', 'render', 'print', 'init', 'publish',
])('%s has --help', async (verb) => {
  expect(await shuffledeck(verb, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining(`Usage: shuffledeck ${verb}`) })
})

describe('serve', () => {
  async function served(...flags) {
    const parent = writeFiles(scratchFolder(), { 'site/index.html': 'home', 'site/media/a.opus': '0123456789', 'private.txt': 'private' })
    symlinkSync('../private.txt', join(parent, 'site/link.txt'))
    const { url, stop } = await startServer('serve', join(parent, 'site'), ...flags)
    onTestFinished(stop)
    return url
  }

  test('answers byte ranges, on loopback', async () => {
    const url = await served()
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
    expect(await (await fetch(url)).text()).toBe('home')
    const ask = range => fetch(`${url}media/a.opus`, { headers: { range } })
    const part = await ask('bytes=2-4')
    expect([part.status, part.headers.get('content-range'), part.headers.get('content-type'), await part.text()])
      .toEqual([206, 'bytes 2-4/10', 'audio/ogg', '234'])
    expect(await (await ask('bytes=-3')).text()).toBe('789')
    expect((await ask('bytes=20-')).status).toBe(416)
  })

  test('answers only under its own names', async () => {
    const statuses = url => Promise.all(['localhost:80', '[::1]', '127.0.0.2', hostname(), 'rebound.example', 'localhost.rebound.example']
      .map(host => new Promise(resolve => get(url, { headers: { host } }, response => resolve(response.resume().statusCode)))))
    expect(await statuses(await served())).toEqual([200, 200, 403, hostname() === 'localhost' ? 200 : 403, 403, 403])
    expect(await statuses(await served('--host', '127.0.0.2'))).toEqual([200, 200, 200, 200, 403, 403])
  })

  test('gives out nothing beyond its folder', async () => {
    const url = await served()
    for (const path of ['/../private.txt', '/%2e%2e/private.txt', '/link.txt', '/%', '/missing']) {
      expect(await new Promise(resolve => get(url, { path }, response => resolve(response.resume().statusCode))), path).toBe(404)
    }
  })
})
