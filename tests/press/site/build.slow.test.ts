import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { contentsOf, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { shuffledeck, startCommand } from '../../support/command.ts'

describe('build', () => {
  test('builds any folder, keeps the last good site when a card goes bad, and rebuilds when it is fixed', async () => {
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
})
