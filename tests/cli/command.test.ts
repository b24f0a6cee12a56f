import { once } from 'node:events'
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { replaceSite } from '../../cli/site/folder.ts'
import { scratchAlbum, scratchFolder, writeFiles } from '../support/album.ts'
import { serveSite, shuffledeck, startCommand } from '../support/command.ts'

const contentsOf = folder => Object.fromEntries(readdirSync(folder, { recursive: true })
  .filter(file => statSync(join(folder, file)).isFile()).map(file => [file, readFileSync(join(folder, file), 'base64')]))

describe('build', () => {
  test('builds any folder, keeps the last good site when a card goes bad, and rebuilds when it is mended', async () => {
    const album = scratchAlbum()
    const site = join(scratchFolder(), 'new/site')
    const build = () => shuffledeck('build', album, '--out', site)
    expect(await build()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/Pressing cards .* 1\/1[^]*"Sea", 1 card, is in /) })
    writeFiles(site, { CNAME: 'band.example' })
    const good = contentsOf(site)
    expect(Object.keys(good).filter(file => /almanac|low-tide/.test(file))).toEqual([])
    expect((await build()).stdout).not.toContain('Building the pages')

    writeFiles(album, { 'content/cards/tide.json': '{ "title": "Ebb", "duration": 2000 }' })
    const failed = await build()
    expect(failed.status).toBe(1)
    expect(failed.stderr).toMatch(/^content\/cards\/tide\.json:1:19: error: .*in seconds.*\n$/)
    expect(contentsOf(site)).toEqual(good)

    writeFiles(album, { 'content/cards/tide.json': { title: 'Slack Water' } })
    expect((await build()).status).toBe(0)
    expect(readFileSync(join(site, 'cards/tide/index.html'), 'utf8')).toContain('Slack Water')
    expect(readFileSync(join(site, 'CNAME'), 'utf8')).toBe('band.example')
  })

  test.for(['Pressing cards', 'Building the pages'])('killed at "%s", it leaves the last site whole, and the next build works', async (step) => {
    const album = scratchAlbum()
    const site = writeFiles(join(album, 'dist'), { '.shuffledeck-site.json': { files: ['index.html'] }, 'index.html': 'old' })
    const before = contentsOf(site)
    const build = startCommand('build', album)
    build.stdout.on('data', text => String(text).includes(step) && setTimeout(() => build.kill('SIGKILL'), 300))
    await once(build, 'exit')
    expect(contentsOf(site)).toEqual(before)

    expect(await shuffledeck('build', album)).toMatchObject({ status: 0, stderr: '' })
    expect(readFileSync(join(site, 'index.html'), 'utf8')).toContain('Sea')
    expect(readdirSync(album).sort()).toEqual(['.shuffledeck', 'assets', 'content', 'dist'])
  })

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

test.for(['build', 'serve', 'dev', 'check', 'import'])('%s has --help', async (verb) => {
  expect(await shuffledeck(verb, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining(`Usage: shuffledeck ${verb}`) })
})

describe('serve', () => {
  async function served() {
    const parent = writeFiles(scratchFolder(), { 'site/index.html': 'home', 'site/media/a.opus': '0123456789', 'private.txt': 'private' })
    symlinkSync('../private.txt', join(parent, 'site/link.txt'))
    const { url, stop } = await serveSite(join(parent, 'site'))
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

  test('gives out nothing beyond its folder', async () => {
    const url = await served()
    for (const path of ['/../private.txt', '/%2e%2e/private.txt', '/link.txt', '/%', '/missing']) {
      expect(await new Promise(resolve => get(url, { path }, response => resolve(response.resume().statusCode))), path).toBe(404)
    }
  })
})
