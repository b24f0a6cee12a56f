import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import semver from 'semver'
import { describe, expect, test } from 'vitest'
import { canInstall } from '../../bin/check-node.mjs'
import { scratchFolder, writeFiles } from '../support/album.ts'

/** Stand-ins that note their arguments, and put this Node where the real ones would. install.slow.test.ts runs the real ones. */
const TOOLS = {
  micromamba: 'prefix=$5; /bin/mkdir -p $prefix/bin; /bin/ln -s $REAL_NODE $prefix/bin/node',
  npm: 'for copy; do :; done; bin=node_modules/${copy%@*}/bin; /bin/mkdir -p $bin; /bin/ln -s $REAL_NODE $bin/node',
}

function machine(version, tools) {
  const home = writeFiles(scratchFolder(), {
    ...Object.fromEntries(Object.entries(tools).map(([name, script]) => [`bin/${name}`, `#!/bin/sh\necho ${name} "$@" >> $HOME/calls\n${script}\n`])),
    'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' })`,
  })
  for (const name of Object.keys(tools)) chmodSync(join(home, 'bin', name), 0o755)
  symlinkSync('/bin/sh', join(home, 'bin/sh'))
  const env = { HOME: home, XDG_CACHE_HOME: join(home, 'cache'), PATH: join(home, 'bin'), REAL_NODE: process.execPath }
  return {
    run: (entry = 'bin/shuffledeck.mjs') => new Promise(done => execFile(process.execPath, ['-r', join(home, 'version.cjs'), resolve(entry), '--help'], { env },
      (error, stdout, stderr) => done({ status: error?.code ?? 0, stdout, stderr }))),
    calls: () => existsSync(join(home, 'calls')) ? readFileSync(join(home, 'calls'), 'utf8').trim().split('\n') : [],
  }
}

const RUNS = { status: 0, stdout: expect.stringContaining('Usage: shuffledeck') }

describe.skipIf(process.platform === 'win32')('the command\'s Node', () => {
  test('is the user\'s own when that is new enough, and nothing is fetched', async () => {
    const { run, calls } = machine('24.15.0', TOOLS)
    expect([await run(), calls()]).toEqual([{ ...RUNS, stderr: '' }, []])
  })

  test('is otherwise conda-forge\'s, from no other channel, fetched once', async () => {
    const { run, calls } = machine('24.14.9', TOOLS)
    expect([await run(), await run()]).toEqual([{ ...RUNS, stderr: expect.stringContaining('conda-forge') }, { ...RUNS, stderr: '' }])
    expect(calls()).toEqual([expect.stringMatching(/^micromamba create .*cache\/shuffledeck\/.* --override-channels --channel conda-forge nodejs>=24\.15,<25$/)])
  })

  test('is npm\'s pinned copy only without micromamba, and one line says how to avoid that', async () => {
    const { run, calls } = machine('20.20.2', { npm: TOOLS.npm })
    expect([await run(), await run()]).toEqual([{ ...RUNS, stderr: expect.stringMatching(/^[^\n]*To avoid that, install Node.*micromamba[^\n]*\n$/) }, { ...RUNS, stderr: '' }])
    expect(calls()).toEqual([expect.stringMatching(new RegExp(`^npm install .* node-(bin-)?${process.platform}-${process.arch}@24\\.\\d+\\.\\d+$`))])
  })

  test.for(['18.19.0', '20.18.3', '21.7.3', '22.11.0'])('is not sought from %s, which is told what to install', async (version) => {
    const { run, calls } = machine(version, TOOLS)
    const refused = { status: 1, stdout: '', stderr: expect.stringMatching(/cannot be installed with Node[^]*nodejs\.org/) }
    expect([await run(), await run('scripts/run.mjs'), calls()]).toEqual([refused, refused, []])
  })

  test('may be any in which npm installs every native package for Linux, macOS and Windows', () => {
    const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
    const ranges = Object.values(packages).filter(({ os, cpu }) => os && cpu?.includes('x64')).map(({ engines }) => engines?.node ?? '*')
    for (let major = 18; major < 28; major++) {
      for (let minor = 0; minor < 25; minor++) {
        const version = `${major}.${minor}.0`
        expect(canInstall(version), version).toBe(ranges.every(range => semver.satisfies(version, range)))
        expect(canInstall(version), version).toBe(semver.satisfies(version, packages[''].engines.node))
      }
    }
  })

  test.for([['linux', 'interrupted'], ['win32', 'done']])('on %s, passes Ctrl+C on only if the console does not', async ([platform, end]) => {
    const command = 'process.on("SIGINT", () => { console.log("interrupted"); process.exit() }); console.error("ready");'
      + 'process.stdin.on("data", () => setTimeout(() => { console.log("done"); process.exit() }, 200))'
    const launcher = `Object.defineProperty(process, 'platform', { value: '${platform}' })
      const { runInNode } = await import('./bin/node.mjs')
      runInNode(['-e', ${JSON.stringify(command)}])
      process.on('SIGINT', () => console.error('handled'))`
    const running = spawn(process.execPath, ['--input-type=module', '-e', launcher])
    await once(running.stderr, 'data')
    running.kill('SIGINT')
    await once(running.stderr, 'data')
    if (platform === 'win32') running.stdin.write('go')
    expect(await text(running.stdout)).toBe(`${end}\n`)
  })

  test('that cannot be fetched gets a message', async () => {
    const { run } = machine('20.20.2', { micromamba: 'exit 1', npm: 'exit 1' })
    expect(await run()).toMatchObject({ status: 1, stderr: expect.stringMatching(/micromamba, which failed[^]*could not get a Node.*nodejs\.org\.\n$/) })
  })
})
