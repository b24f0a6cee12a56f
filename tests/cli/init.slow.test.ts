import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, truncateSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { parse as parseToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { TARBALL } from '../../press/album/init/tarball.ts'
import { OVERRIDES } from '../../press/album/init/unused-packages.ts'
import { contentsOf, scratchAlbum, scratchFolder, writeFiles } from '../support/album.ts'
import { shuffledeck, userEnv } from '../support/command.ts'
import { commitAll, filesOn, git } from '../support/git.ts'

const WORKFLOW = '.github/workflows/pages.yml'
const FILES = ['.gitignore', '.npmrc', 'content/album.json', 'package.json', TARBALL]

const read = (folder, file) => readFileSync(join(folder, file), 'utf8')

/** With a tarball in place, nothing is packed. */
const packedAlbum = files => scratchAlbum({ [TARBALL]: 'packed', ...files })

test('makes a new project that names nothing of this machine, and a second run changes nothing', async () => {
  const album = join(scratchFolder(), 'sea-songs')
  const siteOnly = expect.stringContaining('npx shuffledeck publish --to')
  expect(await shuffledeck('init', album)).toMatchObject({ status: 0, stdout: siteOnly, stderr: '' })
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

test.for([
  ['github', WORKFLOW, /that is everyone, and free GitHub Pages needs a public one/],
  ['netlify', 'netlify.toml', /private repository[^]*20 pushes pause the site/],
])('--on-push %s writes that host\'s file alone, and says who can see what', async ([host, file, words]) => {
  const album = join(scratchFolder(), 'sea')
  writeFiles(album, { [TARBALL]: 'packed' })
  const first = await shuffledeck('init', album, '--on-push', host)
  expect(Object.keys(contentsOf(album)).sort()).toEqual([...FILES, file].sort())
  for (const trace of [album, resolve('.'), '://', '%']) expect(read(album, file)).not.toContain(trace)
  for (const { stdout } of [first, await shuffledeck('init', album)]) {
    expect(stdout).toMatch(/your masters.*drafts.*Whoever can read the repository/)
    expect(stdout).toMatch(words)
  }
})

test.for(['cli/main.ts', 'cli/init-alone.ts'])('%s refuses an unknown host, and writes nothing', (entry) => {
  const folder = scratchFolder()
  for (const words of [['--on-push', 'gitlab'], ['--on-push'], ['--push', 'github']]) {
    expect(spawnSync(process.execPath, [entry, 'init', folder, ...words], { env: userEnv }).status).toBe(2)
  }
  expect(readdirSync(folder)).toEqual([])
})

test('a copy of Shuffledeck with no packages can run it, and packs itself', async () => {
  const parent = scratchFolder()
  await shuffledeck('init', join(parent, 'first'))
  execFileSync('tar', ['-xzf', `first/${TARBALL}`], { cwd: parent })
  execFileSync(process.execPath, ['package/bin/shuffledeck.mjs', 'init', '--on-push', 'github', 'second'], { cwd: parent, env: userEnv })
  const listingOf = album => String(execFileSync('tar', ['-tzf', join(parent, album, TARBALL)])).split('\n').sort()
  expect(Object.keys(contentsOf(join(parent, 'second'))).sort()).toEqual([WORKFLOW, ...FILES])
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
  for (const host of ['github', 'netlify']) {
    execFileSync(process.execPath, ['cli/main.ts', 'init', album, '--on-push', host], { env: { ...userEnv, TZ } })
  }
  const workflow = parseYaml(read(album, WORKFLOW))
  expect(workflow.on).toEqual({ push: null, schedule: [{ cron }], workflow_dispatch: null })
  expect(workflow.env).toEqual({ TZ })
  expect(parseToml(read(album, 'netlify.toml')).build.environment).toMatchObject({ TZ })
})

test('leaves an existing album\'s files as they are, and says what they lack', async () => {
  const album = writeFiles(scratchFolder(), {
    'Content/Album.json': { title: 'Sea' },
    'package.json': { dependencies: { shuffledeck: 'file:vendor/deck.tgz' } },
    'vendor/deck.tgz': 'packed',
    '.gitignore': '/node_modules\r\n*.tgz\r\n',
    'netlify.toml': '[build]\n',
  })
  const before = contentsOf(album)
  const { status, stdout } = await shuffledeck('init', album, '--on-push', 'netlify')
  expect(status).toBe(0)
  expect(contentsOf(album)).toEqual({ ...before, '.npmrc': expect.any(String) })
  for (const file of Object.keys(before)) expect(stdout).toContain(`${file}: left as it is`)
  expect(stdout).toMatch(/\.gitignore:\n {2}\/masters\/\n[^]*\n {2}!\/\[Aa\]ssets/)
  expect(stdout).toContain('\n  /dist/\n  .shuffledeck/\n  .shuffledeck-lock\n  .shuffledeck-change*\n  !/vendor/deck.tgz\n')
  expect(stdout).toContain('netlify.toml does not build the album')
  expect(JSON.parse(`{${stdout.match(/^ {2}".*/gm).join('')}}`)).toEqual(OVERRIDES)
})

test.for([
  [undefined, `npm install --ignore-scripts ./${TARBALL}`],
  ['file:../shuffledeck', `npm install --ignore-scripts ./${TARBALL}`],
  ['git+https://git.example/shuffledeck.git', 'which the host must reach'],
])('with Shuffledeck from %s, it says what a host needs', async ([source, advice]) => {
  const album = packedAlbum({ 'package.json': { dependencies: { shuffledeck: source } } })
  expect((await shuffledeck('init', album, '--on-push', 'github')).stdout).toContain(advice)
})

test('git takes what a host needs, even a master outside assets/, and nothing else', async () => {
  const album = packedAlbum({
    'content/cards/tide.json': { title: 'Tide', audio: 'tracks/tide.wav' },
    'tracks/tide.wav': '',
    'content/cards/moon.json': { title: 'Moon', audio: 'Moon [1].wav' },
    'Moon [1].wav': '',
    'assets/backs/tide.png': '',
    'style.css': '',
    ...Object.fromEntries([
      'masters/Tide.wav', 'side-a.wav', 'side-a.cue', 'singles/01 Tide.flac', 'vinyl/B.WAV', 'vinyl/tracks.csv',
      'proof/faces/tide.png', 'proof/backs/tide.png', 'proof/deck.pdf', 'proof/credits-2.png', 'replaced/cards/old.json',
    ].map(file => [file, ''])),
    'dist/index.html': '',
    'node_modules/vue/index.js': '',
  })
  await shuffledeck('init', album)
  git(album, 'init')
  writeFiles(album, { '.git/info/exclude': '*.tgz\n' })
  expect(filesOn(commitAll(album), 'HEAD')).toEqual([
    ...FILES, 'assets/audio/tide.wav', 'assets/backs/tide.png', 'content/cards/tide.json', 'tracks/tide.wav',
    'content/cards/moon.json', 'Moon [1].wav', 'style.css',
  ].sort())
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
  expect((await shuffledeck('init', album)).stderr).toBe('')
  const { status, stderr } = await shuffledeck('init', album, '--on-push', 'github')
  expect(status).toBe(0)
  expect(stderr.match(/^.*?MiB/gm))
    .toEqual(['assets/audio/long.wav: warning: It is 101 MiB', 'masters/New.wav: warning: It is 102 MiB'])
})

test('warns of an album that is too large for one push', async () => {
  const album = packedAlbum()
  for (let number = 0; number < 22; number++) {
    const file = `assets/audio/${number}.wav`
    truncateSync(join(writeFiles(album, { [file]: '' }), file), 99 * 2 ** 20)
  }
  const { stderr } = await shuffledeck('init', album, '--on-push', 'github')
  expect(stderr).toMatch(/^assets: warning: The album is 2\.1 GiB, and GitHub takes no push over 2 GiB[^\n]*\n$/)
})

test.for([
  [{ 'package.json': '{' }, 1, 'package.json: error: This is not valid JSON'],
  [{ 'package.json': 'null' }, 1, 'package.json: error: This must be an object'],
  [{ 'package.json': { name: 'shuffledeck' } }, 2, 'Shuffledeck\'s own folder'],
  [{ '.github': 'a file' }, 1, `${WORKFLOW}: error: A file stands where its folder should be`],
])('with %j it fails, and writes nothing', async ([files, status, message]) => {
  const album = packedAlbum(files)
  const before = readdirSync(album, { recursive: true })
  expect(await shuffledeck('init', album, '--on-push', 'github'))
    .toMatchObject({ status, stderr: expect.stringContaining(message) })
  expect(readdirSync(album, { recursive: true })).toEqual(before)
})

test('each package that is left out is still one that Shuffledeck would bring', () => {
  const { packages } = JSON.parse(read('.', 'package-lock.json'))
  const { dependencies } = packages['']
  expect(Object.keys(OVERRIDES).filter(name => !packages[`node_modules/${name}`] || dependencies[name])).toEqual([])
})
