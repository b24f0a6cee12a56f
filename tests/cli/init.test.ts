import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, truncateSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { parseTOML } from 'confbox'
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { TARBALL } from '../../cli/init/tarball.ts'
import { OVERRIDES, STAND_IN } from '../../cli/init/unused-packages.ts'
import { contentsOf, scratchAlbum, scratchFolder, writeFiles } from '../support/album.ts'
import { shuffledeck, userEnv } from '../support/command.ts'
import { commitAll, filesOn, git } from '../support/git.ts'

const WORKFLOW = '.github/workflows/pages.yml'
const FILES = [WORKFLOW, '.gitignore', '.npmrc', 'content/album.json', 'netlify.toml', 'package.json', TARBALL]

const read = (folder, file) => readFileSync(join(folder, file), 'utf8')

/** With a tarball in place, nothing is packed. */
const packedAlbum = files => scratchAlbum({ [TARBALL]: 'packed', ...files })

test('makes a new project that names nothing of this machine, and a second run changes nothing', async () => {
  const album = join(scratchFolder(), 'sea-songs')
  expect(await shuffledeck('init', album)).toMatchObject({ status: 0, stderr: '' })
  const before = contentsOf(album)
  expect(Object.keys(before).sort()).toEqual(FILES)
  expect(JSON.parse(read(album, 'content/album.json'))).toEqual({ title: 'Sea Songs' })
  const text = FILES.filter(file => file !== TARBALL).map(file => read(album, file)).join()
  for (const trace of [album, resolve('.'), '://', '%']) expect(text).not.toContain(trace)

  const { stdout } = await shuffledeck('init', album)
  expect(stdout.match(/: left as it is/g)).toHaveLength(FILES.length)
  expect(stdout).not.toMatch(/Add these|names no|does not build|overrides/)
  expect(contentsOf(album)).toEqual(before)
})

test('a copy of Shuffledeck with no packages can run it, and packs itself', async () => {
  const parent = scratchFolder()
  await shuffledeck('init', join(parent, 'first'))
  execFileSync('tar', ['-xzf', `first/${TARBALL}`], { cwd: parent })
  execFileSync(process.execPath, ['package/bin/shuffledeck.mjs', 'init', 'second'], { cwd: parent, env: userEnv })
  const listingOf = album => String(execFileSync('tar', ['-tzf', join(parent, album, TARBALL)])).split('\n').sort()
  expect(Object.keys(contentsOf(join(parent, 'second'))).sort()).toEqual(FILES)
  expect(listingOf('second')).toEqual(listingOf('first'))
})

test('the user\'s npm gets none of our Node\'s flags, which an older Node would refuse', () => {
  const tools = writeFiles(scratchFolder(), { npm: '#!/bin/sh\necho "options: [$NODE_OPTIONS]" >&2\nexit 1\n' })
  chmodSync(join(tools, 'npm'), 0o755)
  const env = { ...userEnv, PATH: tools + delimiter + userEnv.PATH, NODE_OPTIONS: '--no-deprecation' }
  const { stderr } = spawnSync(process.execPath, ['bin/shuffledeck.mjs', 'init', scratchFolder()], { env })
  expect(String(stderr)).toContain('options: [--no-deprecation]')
})

test.for([
  ['UTC', '17 0 * * *'], ['America/Los_Angeles', '17 8 * * *'], ['Australia/Adelaide', '47 14 * * *'],
])('in %s, the hosts keep that day, and the workflow runs on a push, by hand and at %s', ([TZ, cron]) => {
  const album = packedAlbum()
  execFileSync(process.execPath, ['cli/main.ts', 'init', album], { env: { ...userEnv, TZ } })
  const workflow = parseYaml(read(album, WORKFLOW))
  expect(workflow.on).toEqual({ push: null, schedule: [{ cron }], workflow_dispatch: null })
  expect(workflow.env).toEqual({ TZ })
  expect(parseTOML(read(album, 'netlify.toml')).build.environment).toMatchObject({ TZ })
})

test('leaves an existing album\'s files as they are, and says what they lack', async () => {
  const album = writeFiles(scratchFolder(), {
    'Content/Album.json': { title: 'Sea' },
    'package.json': { dependencies: { shuffledeck: 'file:vendor/deck.tgz' }, overrides: { vue: STAND_IN } },
    'vendor/deck.tgz': 'packed',
    '.gitignore': '/node_modules\r\n*.tgz\r\n',
    'netlify.toml': '[build]\n',
  })
  const before = contentsOf(album)
  const { status, stdout } = await shuffledeck('init', album)
  expect(status).toBe(0)
  expect(contentsOf(album)).toEqual({ ...before, '.npmrc': expect.any(String), [WORKFLOW]: expect.any(String) })
  for (const file of Object.keys(before)) expect(stdout).toContain(`${file}: left as it is`)
  expect(stdout).toContain('.gitignore:\n  /dist/\n  .shuffledeck/\n  .shuffledeck-lock\n  !/vendor/deck.tgz\n')
  expect(stdout).toContain('netlify.toml does not build the album')
  expect(stdout).toContain('may now need vue')
  expect(JSON.parse(`{${stdout.match(/^ {2}".*/gm).join('')}}`)).toEqual(OVERRIDES)
})

test.for([
  [undefined, `npm install --ignore-scripts ./${TARBALL}`],
  ['file:../shuffledeck', `npm install --ignore-scripts ./${TARBALL}`],
  ['git+https://git.example/shuffledeck.git', 'which the host must reach'],
])('with Shuffledeck from %s, it says what a host needs', async ([source, advice]) => {
  const album = packedAlbum({ 'package.json': { dependencies: { shuffledeck: source } } })
  expect((await shuffledeck('init', album)).stdout).toContain(advice)
})

test('git takes what a host needs, even a master outside assets/, and nothing else', async () => {
  const album = packedAlbum({
    'content/cards/tide.json': { title: 'Tide', audio: 'tracks/tide.wav' },
    'tracks/tide.wav': '',
    'masters/Tide.wav': '',
    'dist/index.html': '',
    'node_modules/vue/index.js': '',
  })
  await shuffledeck('init', album)
  git(album, 'init')
  writeFiles(album, { '.git/info/exclude': '*.tgz\n' })
  expect(filesOn(commitAll(album), 'HEAD'))
    .toEqual([...FILES, 'assets/audio/tide.wav', 'content/cards/tide.json', 'tracks/tide.wav'].sort())
})

test('warns once of each file that is too large for git, unless it is in LFS', async () => {
  const mebibytes = {
    'assets/audio/long.wav': 101, 'masters/Long.wav': 101, 'masters/New.wav': 102,
    'assets/audio/fits.wav': 100, 'assets/fronts/film.mov': 200, 'replaced/old.wav': 200,
  }
  const album = packedAlbum({ '.gitattributes': '*.mov filter=lfs\n' })
  for (const [file, size] of Object.entries(mebibytes)) {
    truncateSync(join(writeFiles(album, { [file]: '' }), file), size * 2 ** 20)
  }
  git(album, 'init')
  const { status, stderr } = await shuffledeck('init', album)
  expect(status).toBe(0)
  expect(stderr.match(/^.*?MiB/gm))
    .toEqual(['assets/audio/long.wav: warning: It is 101 MiB', 'masters/New.wav: warning: It is 102 MiB'])
})

test.for([
  [{ 'package.json': '{' }, 1, 'package.json: error: This is not valid JSON'],
  [{ 'package.json': 'null' }, 1, 'package.json: error: This must be an object'],
  [{ 'package.json': { name: 'shuffledeck' } }, 2, 'Shuffledeck\'s own folder'],
  [{ '.github': 'a file' }, 1, `${WORKFLOW}: error: A file stands where its folder should be`],
])('with %j it fails, and writes nothing', async ([files, status, message]) => {
  const album = packedAlbum(files)
  const before = readdirSync(album, { recursive: true })
  expect(await shuffledeck('init', album)).toMatchObject({ status, stderr: expect.stringContaining(message) })
  expect(readdirSync(album, { recursive: true })).toEqual(before)
})

test('each package that is left out is still one that Shuffledeck would bring', () => {
  const { packages } = JSON.parse(read('.', 'package-lock.json'))
  const { dependencies } = packages['']
  expect(Object.keys(OVERRIDES).filter(name => !packages[`node_modules/${name}`] || dependencies[name])).toEqual([])
})
