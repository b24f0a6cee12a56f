// The command when it is interrupted, killed, run twice or cannot write.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { range } from 'lodash-es'
import { describe, expect, it, onTestFinished } from 'vitest'
import { isUnwatched } from '../../press/editor/live/watch.ts'
import { writeOutputs } from '../../press/album/outputs.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../support/album.ts'
import { shuffledeck, userEnv } from '../support/command.ts'
import { diskError, watchWrites } from '../support/faulty-disk.ts'

const SLUGS = range(8).map(index => `card-${index}`)
const MASTERS = Object.fromEntries(SLUGS.map((slug, index) => [`${slug}.wav`, toneWav(40 + index)]))
const ORDERED = { 'content/album.json': { title: 'Sea', orders: [{ title: 'All', cards: ['tide'] }] } }

const longAlbum = () => writeFiles(join(scratchFolder(), 'album'), {
  'content/album.json': { title: 'Sea', orders: [{ title: 'All', cards: SLUGS }] },
  ...Object.fromEntries(SLUGS.flatMap(slug => [[`content/cards/${slug}.json`, { title: slug }], [`assets/audio/${slug}.wav`, MASTERS[`${slug}.wav`]]])),
})

/** In a process group and with a temporary folder of its own */
function start(words, { temp = scratchFolder(), through = [] } = {}) {
  const [program, ...rest] = [...through, process.execPath, resolve('cli/main.ts'), ...words]
  const child = spawn(program, rest, { env: { ...userEnv, TMPDIR: temp, NODE_DISABLE_COMPILE_CACHE: '1' }, detached: true })
  const done = Promise.all([once(child, 'exit'), text(child.stderr), text(child.stdout)])
    .then(([[status, signal], stderr]) => ({ status, signal, stderr }))
  const children = () => readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number)
  return { done, temp, children, signalAll: signal => process.kill(-child.pid, signal) }
}

function namesIn(folder) {
  try {
    return readdirSync(folder, { recursive: true })
  }
  catch {
    // A draft went while it was being listed.
    return []
  }
}
const litterIn = folder => namesIn(folder).filter(name => /\.draft$|shuffledeck-(?:lock|new|old)/.test(name))
const until = test => expect.poll(test, { interval: 2, timeout: 120_000 }).toBeTruthy()

const VERBS = {
  'build, as it presses': album => [['build', album], () => litterIn(album).some(name => name.includes('cache'))],
  'build, as it makes the pages': (_, small) => [['build', small], temp => namesIn(temp).some(name => name.endsWith('.data')), small],
  'import': album => [
    ['import', writeFiles(scratchFolder(), MASTERS), join(album, 'new')], () => existsSync(join(album, 'new/content/cards')),
  ],
  'render': album => [['render', album, '--order', 'all', '--out', join(album, 'out/all.flac')], () => litterIn(album).length],
  'print': album => [['print', album, '--out', join(album, 'out')], () => litterIn(album).length],
}

describe.for(Object.entries(VERBS))('%s', ([, plan]) => {
  async function stopped(signal) {
    const long = longAlbum()
    const [words, isUnderWay, album = long] = plan(long, scratchAlbum())
    const run = start(words)
    await until(() => isUnderWay(run.temp))
    run.signalAll(signal)
    expect(await run.done).toEqual({ status: null, signal, stderr: '' })
    return { words, album, temp: run.temp }
  }

  it('leaves nothing after Ctrl+C', async () => {
    const { album, temp } = await stopped('SIGINT')
    expect([litterIn(album), namesIn(temp), ['dist', 'out'].filter(name => existsSync(join(album, name)))]).toEqual([[], [], []])
  })

  it('clears what a kill left', async () => {
    const { words, album, temp } = await stopped('SIGKILL')
    expect(litterIn(album)).not.toEqual([])
    expect((await start(words, { temp }).done).status).toBe(0)
    expect([litterIn(album), namesIn(temp)]).toEqual([[], []])
    if (words[0] === 'import') expect(readdirSync(join(words[2], 'content/cards'))).toHaveLength(SLUGS.length)
  })
})

it.each(['build', 'check'])('%s says so when a worker is killed, even as it starts', async (verb) => {
  const album = longAlbum()
  const run = start([verb, album])
  await until(() => run.children().length)
  process.kill(run.children()[0], 'SIGKILL')
  expect(await run.done).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Shuffledeck could not finish its work.*was stopped.*\n$/) })
  expect(litterIn(album)).toEqual([])
})

it('leaves another program\'s temporary files alone', async () => {
  const theirs = ['.notes.4194303.tmp', 'shuffledeck-notes.draft']
  const names = [...theirs, 'shuffledeck-4194303-0.draft']
  const temp = writeFiles(scratchFolder(), Object.fromEntries(names.map(name => [name, 'x'])))
  await start(['check', scratchAlbum()], { temp }).done
  expect(namesIn(temp).sort()).toEqual(theirs)
})

it('the second of two cold builds waits for the first', async () => {
  const album = scratchAlbum()
  const runs = await Promise.all([shuffledeck('build', album), shuffledeck('build', album)])
  expect(runs.map(({ status }) => status)).toEqual([0, 0])
  expect(runs.filter(({ stderr }) => stderr.includes('Waiting'))).toHaveLength(1)
  expect(runs.filter(({ stdout }) => stdout.includes('Building the pages'))).toHaveLength(1)
})

describe.for(['build', 'import', 'render', 'print'])('%s names the cause and the folder', (verb) => {
  const wordsFor = album => ({
    build: [album],
    import: [writeFiles(scratchFolder(), { 'Fog.wav': toneWav(3) }), album],
    render: [album, '--order', 'all', '--out', join(album, 'all.wav')],
    print: [album, '--out', join(album, 'out')],
  })[verb]

  it('of an album that is read-only', async () => {
    const album = scratchAlbum(ORDERED)
    chmodSync(album, 0o555)
    onTestFinished(() => chmodSync(album, 0o755))
    // Root may write anywhere, until it gives that up.
    const through = process.getuid() ? [] : ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override']
    const { status, stderr } = await start([verb, ...wordsFor(album)], { through }).done
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^Shuffledeck cannot write to ${album}. It is read-only.*\\n$`))])
  })

  it('when a write fails for want of room', async () => {
    const album = scratchAlbum(ORDERED)
    // A limit on a file's size makes real writes fail as they do on a full disk, with no need to mount one.
    const { status, stderr } = await start([verb, ...wordsFor(album)], { through: ['prlimit', '--fsize=4000'] }).done
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^Shuffledeck cannot write to \/\S+\. A file is too large.*\n$/)])
    expect(litterIn(album)).toEqual([])
  })
})

it('a full disk is called that', async () => {
  const album = scratchAlbum()
  const write = async () => void execFileSync('cp', [join(album, 'assets/audio/tide.wav'), '/dev/full'], { stdio: 'pipe', env: { LC_ALL: 'C', PATH: process.env.PATH } })
  await expect(writeOutputs(album, 'job', [join(album, 'out/a')], write)).rejects.toThrow(`cannot write to ${join(album, 'out')}. The disk is full.`)
})

it('whichever write fails, the last run\'s files stay whole, and after a kill there the next run replaces them', async () => {
  const album = scratchAlbum()
  const out = scratchFolder()
  const make = (text, names) => writeOutputs(album, 'job', names.map(name => join(out, name)), async (drafts) => {
    for (const draft of drafts) writeFileSync(draft, text)
  })
  const texts = () => Object.fromEntries(readdirSync(out).map(name => [name, readFileSync(join(out, name), 'utf8')]))
  // From the failing one on, no rename works, which leaves the files as a kill would.
  for (const isCut of [false, true]) {
    for (const failing of range(5)) {
      await make('old', ['a', 'b', 'c'])
      let count = 0
      const disk = watchWrites(out, (name, path) => {
        if (name === 'renameSync' && (isCut ? count++ >= failing : count++ === failing)) throw diskError('EIO', path)
      })
      const failure = await make('newer', ['a', 'd']).catch(error => error)
      disk[Symbol.dispose]()
      if (!isCut) expect([failure.message, texts()]).toEqual([expect.stringMatching(`cannot write to ${out}`), { a: 'old', b: 'old', c: 'old' }])
      await make('newest', ['a', 'e'])
      expect(texts()).toEqual({ a: 'newest', e: 'newest' })
    }
  }
})

it('a cue sheet names a file that is there, though the one asked for has a quote', async () => {
  const album = scratchAlbum(ORDERED)
  expect((await shuffledeck('render', album, '--order', 'all', '--out', join(album, '12" mix.wav'))).status).toBe(0)
  const named = /^FILE "([^"]+)" WAVE\r$/m.exec(readFileSync(join(album, '12" mix.cue'), 'utf8'))[1]
  expect(readFileSync(join(album, named)).equals(readFileSync(join(album, '12" mix.wav')))).toBe(true)
})

it('a slug that starts with dots is printed in sight, and watched', async () => {
  const album = scratchAlbum({ 'content/cards/..x.json': { title: 'X', audio: 'tide.wav' } })
  await shuffledeck('print', album, '--out', join(album, 'out'))
  expect(readdirSync(join(album, 'out/faces'))).toEqual(['tide.png', expect.stringMatching(/^x--\w+\.png$/)])
  expect(['content/cards/..x.json', '.shuffledeck/cache', '.shuffledeck-lock', 'replaced/a'].map(isUnwatched)).toEqual([false, true, true, true])
})
