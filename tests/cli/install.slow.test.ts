import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { parse as parseToml } from 'smol-toml'
import { expect, onTestFinished, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { encodeWav } from '../../demo/wav.ts'
import { plainImage, scratchFolder, writeFiles } from '../support/album.ts'
import { launchChromium } from '../support/chromium.ts'
import { serveSite, userEnv } from '../support/command.ts'
import { bareRepository, commitAll, filesOn, git } from '../support/git.ts'
import { hear } from '../support/hearing.ts'
import { cardsIn, markedCard, worstSlip } from '../support/marks.ts'
import { installRecorder, isReadyToRecord } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button } from '../support/sites.ts'

// The machine's own Node and npm, as a user has them.
const env = Object.fromEntries(Object.entries(userEnv).filter(([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|NODE$|INIT_CWD)/.test(name)))
env.PATH = process.env.PATH.split(delimiter).filter(folder => !folder.includes('node_modules')).join(delimiter)
// The temporary folder has an apostrophe too, as it has on Windows for a user with one in their name.
env.TMPDIR = join(tmpdir(), 'shuffledeck O\'Brien')
mkdirSync(env.TMPDIR, { recursive: true })
const run = async (cwd, command, ...words) => (await promisify(execFile)(command, words, { cwd, env, maxBuffer: Infinity })).stdout.trim()
const foldersWith = program => env.PATH.split(delimiter).filter(folder => existsSync(join(folder, program)))

const filesIn = folder => readdirSync(folder, { recursive: true }).filter(file => statSync(join(folder, file)).isFile())
const stampsIn = folder => readdirSync(folder, { recursive: true }).map(file => `${file} ${statSync(join(folder, file)).mtimeMs}`)

const SOURCES = {
  async 'a tarball'() {
    const folder = scratchFolder()
    return join(folder, await run('.', 'npm', 'pack', '--silent', '--pack-destination', folder))
  },
  /** A repository of the work tree as it is now, committed or not */
  async 'a git URL'() {
    const folder = scratchFolder()
    const files = (await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0')
    for (const file of files.filter(existsSync)) cpSync(file, join(folder, file))
    await run(folder, 'git', 'init')
    await run(folder, 'git', 'add', '.')
    await run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'All')
    return `git+${pathToFileURL(folder)}`
  },
}

/** The guide's way, from the install to a site that plays. Gives the album's folder. */
async function followGuide(source, folder) {
  const home = writeFiles(join(scratchFolder(), folder), {
    'masters/01 Ebb.wav': encodeWav(markedCard(0, 1), RATE),
    'masters/02 Flow.wav': encodeWav(markedCard(1, 1), RATE),
    'masters/Ebb.png': await plainImage(500, 800),
  })
  await run(home, 'npm', 'install', '--prefix', '.', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', await SOURCES[source]())
  const installed = join(home, 'node_modules/shuffledeck')
  const before = stampsIn(installed)

  expect(await run(home, 'npx', '--no', 'shuffledeck', 'import', 'masters')).toContain('Next: npx shuffledeck check')
  await run(home, 'npx', '--no', 'shuffledeck', 'build')

  expect(stampsIn(installed)).toEqual(before)
  expect(before.filter(file => /^(demo|content|tests)\b[^.]/.test(file))).toEqual([])
  const site = join(home, 'dist')
  expect(filesIn(site).filter(file => /almanac|low-tide|Try a join/i.test(file + readFileSync(join(site, file), 'latin1')))).toEqual([])

  const server = await serveSite(site)
  const browser = await launchChromium()
  onTestFinished(() => Promise.all([server.stop(), browser.close()]))
  const page = await browser.newPage()
  await page.addInitScript(installRecorder)
  await page.goto(server.url)
  await page.waitForFunction(isReadyToRecord)
  await button(page, 'Play').click()
  const { beats } = await hear(page, 5)
  expect(new Set(cardsIn(beats))).toEqual(new Set([0, 1]))
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  return home
}

const shuffledeckIn = (folder, ...words) => run(folder, 'npx', '--no', 'shuffledeck', ...words)

async function buildAsGitHub(clone) {
  const { steps } = parseYaml(readFileSync(join(clone, '.github/workflows/pages.yml'), 'utf8')).jobs.publish
  for (const step of steps.filter(step => step.run)) await run(clone, 'bash', '-e', '-c', step.run)
  const pathOf = prefix => join(clone, steps.findLast(step => step.uses?.startsWith(prefix)).with.path)
  return { site: pathOf('actions/upload-pages-artifact'), cache: pathOf('actions/cache') }
}

async function buildAsNetlify(clone) {
  const { command, publish } = parseToml(readFileSync(join(clone, 'netlify.toml'), 'utf8')).build
  await run(clone, 'bash', '-c', command)
  return join(clone, publish)
}

test('installed from a git URL, it imports and builds a site that plays', { timeout: 900_000 }, async () => {
  await followGuide('a git URL', 'Señor (live)')
})

test('installed from a tarball, it builds a site that plays, and takes a new album from init to its release', {
  timeout: 1_800_000,
}, async () => {
  const home = await followGuide('a tarball', 'Señor\'s album #1')
  const album = join(scratchFolder(), 'sea-songs')
  for (const host of ['github', 'netlify']) await shuffledeckIn(home, 'init', album, '--on-push', host)
  await shuffledeckIn(home, 'import', 'masters', album)
  writeFiles(album, {
    'content/album.json': {
      title: 'Sea Songs', url: 'https://band.example/', orders: [{ title: 'All', cards: ['ebb', 'flow'] }],
    },
    'content/pages/about.md': '# About\n\n```js\nplay()\n```',
  })

  // From here on there is only what git holds, and the smaller install that the project asks for.
  const clone = scratchFolder()
  git(clone, 'clone', commitAll(album), '.')
  rmSync(album, { recursive: true })
  const { site, cache } = await buildAsGitHub(clone)
  expect(filesIn(site)).toEqual(expect.arrayContaining(['.nojekyll', 'index.html', 'cards/ebb/index.html']))
  expect(filesIn(site)).toEqual(expect.arrayContaining(['pages/about/index.html', 'sitemap.xml']))
  expect(readFileSync(join(clone, 'package-lock.json'), 'utf8')).not.toMatch(/"resolved": "(?!file:shuffledeck-)/)
  expect(existsSync(join(clone, 'node_modules/werift-rtp'))).toBe(false)

  // Netlify keeps only node_modules. A mark among the pressed files shows that they were not pressed again.
  const mark = join(readdirSync(cache)[0], 'mark')
  writeFiles(cache, { [mark]: '' })
  writeFiles(clone, { 'node_modules/shuffledeck/before-upgrade': '' })
  expect(await buildAsNetlify(clone)).toBe(site)
  expect(existsSync(join(clone, 'node_modules/shuffledeck/before-upgrade'))).toBe(false)
  rmSync(join(clone, '.shuffledeck'), { recursive: true })
  await buildAsNetlify(clone)
  expect(filesIn(cache)).toContain(mark)

  const remote = bareRepository()
  expect(await shuffledeckIn(clone, 'publish', '--to', remote)).toContain('Published to gh-pages')
  const unhashed = files => files.filter(file => !file.includes('inventory')).sort()
  expect(unhashed(filesOn(remote))).toEqual(unhashed(filesIn(site)))
  expect(git(remote, 'show', 'gh-pages:index.html')).toContain('Sea Songs')
  expect(await shuffledeckIn(clone, 'publish', '--to', remote)).toContain('Nothing has changed')

  await shuffledeckIn(clone, 'print', '--out', 'deck')
  expect(readdirSync(join(clone, 'deck/faces'))).toHaveLength(2)
  expect(readFileSync(join(clone, 'deck/deck.pdf'), 'latin1')).toMatch(/^%PDF/)
  expect(readdirSync(join(clone, 'deck'))).toEqual(expect.arrayContaining(['box.pdf', 'credits.png']))
  const format = ['--format', 'wav', '--rate', '44100', '--bits', '16', '--stereo']
  await shuffledeckIn(clone, 'render', '--order', 'all', '--out', 'tracks', '--standalone', ...format)
  const tracks = readdirSync(join(clone, 'tracks')).sort()
  expect(tracks.map(name => name.split('.').at(-1))).toEqual(['wav', 'wav', 'csv'])
  const track = readFileSync(join(clone, 'tracks', tracks[0]))
  const fmt = track.subarray(track.indexOf('fmt ') + 8)
  expect([fmt.readUInt16LE(2), fmt.readUInt32LE(4), fmt.readUInt16LE(14)]).toEqual([2, 44_100, 16])
  expect(git(clone, 'status', '--porcelain')).toBe('?? package-lock.json')
})

test.for(['micromamba', 'npm'])('an old Node gets a newer one through the real %s', { timeout: 600_000 }, async (tool, { skip }) => {
  skip(!foldersWith(tool).length, `${tool} is not on the PATH`)
  const home = writeFiles(scratchFolder(), {
    'old.cjs': 'Object.defineProperty(process.versions, \'node\', { value: \'20.0.0\' })',
    'start.mjs': `import { runInNode } from '${pathToFileURL('bin/node.mjs')}'\nrunInNode(['-p', 'process.version + process.execPath'])`,
  })
  for (const program of [tool, 'node', 'sh']) symlinkSync(join(foldersWith(program)[0], program), join(home, program))
  const { stdout } = await promisify(execFile)(process.execPath, ['-r', './old.cjs', 'start.mjs'], { cwd: home, env: { ...env, PATH: home, XDG_CACHE_HOME: home } })
  expect(stdout).toMatch(new RegExp(`^v24\\..*/shuffledeck/${tool === 'npm' ? 'node-' : 'conda-forge'}`))
})

test('in a fresh Vite project, shuffledeck/player type-checks and builds', { timeout: 900_000 }, async () => {
  const { version: vite } = JSON.parse(readFileSync('node_modules/vite/package.json', 'utf8'))
  const { version: typescript } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'))
  const home = writeFiles(scratchFolder(), {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, module: 'esnext', moduleResolution: 'bundler', target: 'es2022', types: [] } },
    'index.html': '<script type="module" src="/main.ts"></script>',
    'main.ts': `import { createPlayer, type State } from 'shuffledeck/player'
      const player = await createPlayer('https://band.example/record/')
      player.subscribe(({ card, order }: State) => document.title = card.title + order.length + player.position().toFixed())
      // @ts-expect-error A volume is a number.
      player.setVolume('loud')`,
  })
  await run(home, 'npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', await SOURCES['a tarball'](), `vite@${vite}`, `typescript@${typescript}`)
  expect(await run(home, process.execPath, 'node_modules/typescript/bin/tsc')).toBe('')
  await run(home, process.execPath, 'node_modules/vite/bin/vite.js', 'build')
  expect(filesIn(join(home, 'dist')).map(file => readFileSync(join(home, 'dist', file), 'utf8')).join()).toContain('setVolume: volume')
})
