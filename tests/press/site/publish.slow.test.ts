// Small stand-ins take the place of built sites here. tests/cli/install.slow.test.ts publishes a real one.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { replaceSite } from '../../../press/site/files/site-folder.ts'
import { buildSite } from '../../../press/site/build.ts'
import { publishSite } from '../../../press/site/publish.ts'
import { contentsOf, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { shuffledeck, userEnv } from '../../support/command.ts'
import { bareRepository, commitAll, filesOn, git, pushFiles } from '../../support/git.ts'

vi.mock('../../../press/site/build.ts')

const STAMP = '.shuffledeck-site.json'
const SITE = { '.nojekyll': '', 'index.html': 'one\r\ntwo\n', 'media/tide.opus': 'tide', 'cards/tide/index.html': 'a' }

function nextBuildIs(files, fingerprint = JSON.stringify(files), meanwhile = () => {}) {
  buildSite.mockImplementation(async (_, { out }) => {
    await replaceSite(out, { base: '/', fingerprint }, async draft => void writeFiles(draft, files))
    meanwhile()
    return { siteDir: out }
  })
}

const setGlobalConfig = config =>
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(writeFiles(scratchFolder(), { config }), 'config'))

function addHook(repository, name, script) {
  writeFiles(repository, { [`hooks/${name}`]: `#!/bin/sh\n${script}\n` })
  chmodSync(join(repository, 'hooks', name), 0o755)
}

let album
let remote
const send = (to = remote, from = album, task = {}) => publishSite(from, { to, branch: 'gh-pages' }, task)
const tip = () => git(remote, 'rev-parse', 'gh-pages')
const lastAuthor = () => git(remote, 'log', '-1', '--format=%an <%ae>', 'gh-pages')
const draftsIn = folder => readdirSync(folder, { recursive: true }).filter(name => /draft|-lock/.test(name))

beforeEach(() => {
  album = scratchAlbum()
  remote = bareRepository()
  setGlobalConfig('')
  nextBuildIs(SITE)
})
afterEach(() => void vi.unstubAllEnvs())

test('pushes the site and nothing else, for a user with no identity, to a relative path', async () => {
  await send(relative('.', remote))
  expect(filesOn(remote)).toEqual([STAMP, ...Object.keys(SITE)].sort())
  expect(lastAuthor()).toBe('Shuffledeck <shuffledeck@localhost>')
  expect(draftsIn(album)).toEqual([])
})

test('sends only what changed, and takes away what the last site had', async () => {
  await send()
  const first = tip()
  nextBuildIs({ '.nojekyll': '', 'index.html': 'new', 'media/tide.opus': 'tide' })
  // The push then arrives as one pack, which lists all that was sent.
  git(remote, 'config', 'receive.unpackLimit', '1')
  await send()
  expect(git(remote, 'diff', '--name-status', first, tip()))
    .toBe(`M\t${STAMP}\nD\tcards/tide/index.html\nM\tindex.html`)
  expect(git(remote, 'rev-parse', 'gh-pages^')).toBe(first)
  const index = readdirSync(join(remote, 'objects/pack')).find(name => name.endsWith('.idx'))
  const sent = git(remote, 'verify-pack', '-v', `objects/pack/${index}`)
  expect(sent).toContain(git(remote, 'rev-parse', 'gh-pages:index.html'))
  expect(sent).not.toContain(git(remote, 'rev-parse', 'gh-pages:media/tide.opus'))
})

test('makes no commit when nothing changed, even after another machine builds the pages anew', async () => {
  nextBuildIs(SITE, 'same')
  await send()
  const first = tip()
  await send()
  nextBuildIs({ ...SITE, 'index.html': 'built later', 'media/inventory.2.json': '' }, 'same')
  expect(await send(remote, scratchAlbum())).toMatchObject({ changedFiles: 0 })
  expect(tip()).toBe(first)
})

test('keeps CNAME and what else the owner added, and restores a page that was edited', async () => {
  pushFiles(remote, { CNAME: 'sea.example' })
  writeFiles(album, { 'dist/CNAME': 'old.example' })
  await send()
  pushFiles(remote, { '.well-known/proof': 'ours', 'cards/tide/index.html': 'edited' })
  await send()
  const read = file => git(remote, 'show', `gh-pages:${file}`)
  expect(['CNAME', '.well-known/proof', 'cards/tide/index.html'].map(read)).toEqual(['sea.example', 'ours', 'a'])
})

test('takes CNAME from dist if the branch has none, and nothing else from there', async () => {
  writeFiles(album, { 'dist/CNAME': 'sea.example', 'dist/notes.txt': 'private' })
  await send()
  expect(filesOn(remote)).toEqual([STAMP, 'CNAME', ...Object.keys(SITE)].sort())
})

test.for([
  ['was built on Windows', { files: ['media', 'media\\old.opus'] }], ['has lost its list of files', '{'],
])('leaves nothing of a site that %s', async ([, stamp]) => {
  pushFiles(remote, { [STAMP]: stamp, 'CNAME': 'sea.example', 'media/old.opus': 'old' })
  await send()
  expect(filesOn(remote)).toEqual([STAMP, 'CNAME', ...Object.keys(SITE)].sort())
})

test('the user\'s ignore rules, line endings and filters change no byte', async () => {
  const home = writeFiles(scratchFolder(), { ignore: '.*\n*.opus\n', attributes: '* text filter=lfs\n' })
  setGlobalConfig(`[core]\nautocrlf = true\nexcludesFile = ${home}/ignore\nattributesFile = ${home}/attributes\n`
    + '[filter "lfs"]\nclean = echo pointer\n[user]\nname = The Band\nemail = band@example.com\n')
  await send()
  const clone = scratchFolder()
  git(clone, 'clone', '--branch', 'gh-pages', remote, '.')
  expect(contentsOf(clone)).toMatchObject(contentsOf(writeFiles(scratchFolder(), SITE)))
  expect(lastAuthor()).toBe('The Band <band@example.com>')
})

test('uses the settings of the album\'s own repository, and leaves that untouched, even from a hook', async () => {
  commitAll(album)
  git(album, 'config', 'user.name', 'The Band')
  git(album, 'config', `url.${remote}.insteadOf`, 'band:site')
  const before = contentsOf(join(album, '.git'))
  vi.stubEnv('GIT_DIR', join(album, '.git'))
  vi.stubEnv('GIT_INDEX_FILE', join(album, '.git/index'))
  await send('band:site')
  expect(lastAuthor()).toMatch(/^The Band </)
  expect(contentsOf(join(album, '.git'))).toEqual(before)
  expect(git(album, 'status', '--porcelain')).toBe('')
})

test('never forces over a commit that came during the build', async () => {
  await send()
  nextBuildIs({ 'index.html': 'new' }, 'new', () => pushFiles(remote, { CNAME: 'sea.example' }))
  await expect(send()).rejects.toThrow('The branch changed while the site was being built')
  expect(filesOn(remote)).toEqual([STAMP, 'CNAME', ...Object.keys(SITE)].sort())
})

test('a push that the host refuses gives its reason, and leaves the site as it was', async () => {
  await send()
  const first = tip()
  addHook(remote, 'pre-receive', 'echo Over quota; exit 1')
  nextBuildIs({ 'index.html': 'new' })
  await expect(send()).rejects.toThrow(/not published.*Over quota/)
  expect(tip()).toBe(first)
  expect(draftsIn(album)).toEqual([])
})

test('tells when it sends, and cancelling stops git, and leaves the branch as it was', async () => {
  await send()
  const first = tip()
  const started = join(scratchFolder(), 'started')
  // The hook ends with the git that pushes.
  addHook(remote, 'pre-receive', `parentOf() { cut -d' ' -f4 /proc/$1/stat; }
    git=$PPID
    until grep -qa push /proc/$git/cmdline; do git=$(parentOf $git); done
    echo $git > '${started}.new'; mv '${started}.new' '${started}'
    while kill -0 $git; do sleep 0.1; done; exit 1`)
  nextBuildIs({ 'index.html': 'new' })
  const steps = []
  const cancelling = new AbortController()
  const sending = send(remote, album, { signal: cancelling.signal, onProgress: ({ step }) => steps.push(step) })
  await expect.poll(() => existsSync(started)).toBe(true)
  cancelling.abort('Cancelled')
  await expect(sending).rejects.toBe('Cancelled')
  expect(existsSync(`/proc/${readFileSync(started, 'utf8').trim()}`)).toBe(false)
  expect([steps, tip(), draftsIn(album)]).toEqual([['sending'], first, []])
})

describe('the command', () => {
  test('refuses a branch that holds something else', async () => {
    pushFiles(remote, { 'index.html': 'Our old site' }, 'main')
    expect(await shuffledeck('publish', album, '--to', remote, '--branch', 'main'))
      .toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/"index.html".*not a Shuffledeck site/) })
    expect(filesOn(remote, 'main')).toEqual(['index.html'])
  })

  test.for([
    [['--to=--version'], 2, '--to must be'],
    [['--to', '.', '--branch', 'a:b'], 2, '--branch must be'],
    [['--to', './nowhere'], 1, './nowhere: error: The site was not published'],
  ])('%j fails with a plain message', async ([words, status, message]) => {
    expect(await shuffledeck('publish', album, ...words))
      .toMatchObject({ status, stderr: expect.stringContaining(message) })
    expect(draftsIn(album)).toEqual([])
  })

  test('publishes nothing of an album with errors', async () => {
    writeFiles(album, { 'content/cards/tide.json': '{' })
    expect(await shuffledeck('publish', album, '--to', remote))
      .toMatchObject({ status: 1, stderr: expect.stringContaining('content/cards/tide.json') })
    expect(git(remote, 'for-each-ref')).toBe('')
    expect(draftsIn(album)).toEqual([])
  })

  test('Ctrl+C while git is at work leaves the site as it was, and no litter', async () => {
    await send()
    const first = tip()
    const started = join(scratchFolder(), 'started')
    setGlobalConfig(`[uploadpack]\npackObjectsHook = "touch '${started}'; sleep 600; :"\n`)
    const env = { ...userEnv, GIT_CONFIG_GLOBAL: process.env.GIT_CONFIG_GLOBAL }
    const words = [resolve('cli/main.ts'), 'publish', album, '--to', remote]
    const command = spawn(process.execPath, words, { env, detached: true, stdio: 'ignore' })
    await expect.poll(() => existsSync(started), { timeout: 120_000 }).toBe(true)
    expect(draftsIn(album)).not.toEqual([])
    // A terminal signals the whole group.
    process.kill(-command.pid, 'SIGINT')
    expect(await once(command, 'exit')).toEqual([null, 'SIGINT'])
    expect(tip()).toBe(first)
    expect(draftsIn(album)).toEqual([])
  })
})
