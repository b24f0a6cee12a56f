// A change is all or none, whichever write fails and wherever a kill cuts it.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { isEqual, omitBy } from 'lodash-es'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Change } from '../../../press/album/change/change.ts'
import { readState } from '../../../press/editor/album-state.ts'
import { readWhole } from '../../../press/album/change/whole-reading.ts'
import { DiskError } from '../../../press/system/failures.ts'
import { Report } from '../../../press/system/problems.ts'
import { contentsOf, scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { shuffledeck } from '../../support/command.ts'
import { diskError, watchWrites } from '../../support/faulty-disk.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const JOURNAL = '.shuffledeck-change'
const DEAD_PID = 4194303
const EBB = 'content/cards/ebb.json'
const FILES = {
  [ALBUM]: { title: 'Sea', orders: [{ title: 'A', cards: ['tide', 'moon'] }] },
  [TIDE]: { title: 'Tide', slug: 'tide' },
  [MOON]: { title: 'Moon' },
  'assets/audio/tide.wav': toneWav(1, 8000),
  'assets/audio/moon.wav': toneWav(1.1, 8000),
  'assets/fronts/tide.png': 'face',
  'assets/lyrics/tide.lrc': '[00:00.50]La\n',
}
const open = () => openEditor(scratchAlbum(FILES))
const albumIn = root => omitBy(contentsOf(root), (_, file) => /^\.shuffledeck\/|\.draft$/.test(file))

const rename = ({ set }) => set(TIDE, 'slug', 'ebb')
const remove = ({ run }) => run({ name: 'remove', files: [TIDE] })
const undo = ({ run }) => run({ name: 'undo' })
const redo = ({ run }) => run({ name: 'redo' })
const restyle = ({ place }) => place(ALBUM, 'css', { 'look.css': 'a { color: red }' })
async function tap({ run, view }) {
  const was = (await view()).cards[1].lyrics.version
  await run({ name: 'lyrics', file: TIDE, was, lines: [{ text: 'La', at: 0.6 }] })
}

/** The last step is the one under test. */
const CASES = {
  'a rename': [rename],
  'a removal': [remove],
  'new lyrics': [tap],
  'a chosen file': [restyle],
  'the undo of a removal': [remove, undo],
  'the undo of a chosen file': [restyle, undo],
  'the redo of a chosen file': [restyle, undo, redo],
}

async function prepared(steps) {
  const editor = open()
  for (const step of steps.slice(0, -1)) await step(editor)
  return { ...editor, before: albumIn(editor.root), act: () => steps.at(-1)(editor) }
}

/** A copy of the folder before each write is what a kill at that moment leaves. */
async function cutsOf(root, act) {
  const cuts = []
  using _disk = watchWrites(root, () => {
    cuts.push(scratchFolder())
    cpSync(root, cuts.at(-1), { recursive: true, filter: path => !path.endsWith('.shuffledeck') })
    // A lock that is still empty would be waited for.
    if (existsSync(join(root, `${JOURNAL}-lock`))) writeFiles(cuts.at(-1), { [`${JOURNAL}-lock`]: `${DEAD_PID} ${hostname()}` })
  })
  await act()
  return cuts
}

/** Of a rename whose last step, in the album's file, is missing */
async function cutRename() {
  const { root, before, act } = await prepared([rename])
  const cuts = await cutsOf(root, act)
  return { before, cut: cuts.find(cut => existsSync(join(cut, EBB))) }
}

describe.for(Object.entries(CASES))('%s', ([, steps]) => {
  it('is whole after a kill at any write, and after another while that is put right', async () => {
    const { root, before, act } = await prepared(steps)
    const cuts = await cutsOf(root, act)
    const after = albumIn(root)
    const isWhole = cut => [before, after].some(whole => isEqual(albumIn(cut), whole))
    const halves = cuts.filter(cut => existsSync(join(cut, JOURNAL)))
    expect(halves.length).toBeGreaterThan(1)
    const deepest = halves.at(-2)
    for (const cut of [...await cutsOf(deepest, () => readState(deepest)), ...cuts]) {
      expect((await readState(cut)).problems).toEqual([])
      expect(isWhole(cut), Object.keys(albumIn(cut)).join()).toBe(true)
    }
    for (const cut of halves) expect(Object.keys(contentsOf(cut)).filter(file => /^(?!\.shuffledeck\/).*\.draft$/.test(file))).toEqual([])
  })

  it('is whole whichever write fails, and the refusal names the folder and the cause', async () => {
    const clean = await prepared(steps)
    const { length } = await cutsOf(clean.root, clean.act)
    let editor
    for (let failing = 0; failing < length; failing++) {
      editor ??= await prepared(steps)
      const { root, before, act } = editor
      let count = 0
      // From then on, nothing more can be written, but files can still be moved and deleted.
      const disk = watchWrites(root, (name, path) => {
        if (count++ === failing || (count > failing && name === 'writeFileSync')) throw diskError('ENOSPC', path)
      })
      const error = await act().then(() => undefined, error => error)
      disk[Symbol.dispose]()
      if (error) expect(error.message).toMatch(/^Shuffledeck cannot write to \/.*\. The disk is full/)
      else await readState(root)
      expect(albumIn(root), `write ${failing}`).toEqual(error ? before : albumIn(clean.root))
      // An album that is as it was serves again.
      if (!error) editor = undefined
    }
  })
})

it.skipIf(process.platform !== 'linux')('a removal from a read-only folder changes nothing', async () => {
  const { root, contents } = open()
  const before = contents()
  chmodSync(join(root, 'assets/fronts'), 0o555)
  const script = `import { runCommand } from './press/editor/commands/run.ts'
    import { openWorkshop } from './press/editor/workshop.ts'
    await runCommand(openWorkshop(process.argv[1]), { name: 'remove', files: ['${TIDE}'] }).catch(({ message }) => console.log(message))`
  // Root may write anywhere, until it gives that up.
  const through = process.getuid() ? [] : ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override']
  const [program, ...words] = [...through, process.execPath, '--input-type=module', '-e', script, root]
  const { stdout } = await promisify(execFile)(program, words).finally(() => chmodSync(join(root, 'assets/fronts'), 0o755))
  expect(stdout).toMatch(`Shuffledeck cannot write to ${root}/assets/fronts. It is read-only`)
  expect([contents(), existsSync(join(root, 'replaced'))]).toEqual([before, false])
})

it('an undo that the disk refuses can be tried again', async () => {
  const { root, before, act, run } = await prepared([remove])
  await act()
  {
    using _disk = watchWrites(root, (_, path) => {
      throw diskError('EROFS', path)
    })
    await expect(run({ name: 'undo' })).rejects.toThrow(DiskError)
  }
  await run({ name: 'undo' })
  expect(albumIn(root)).toEqual(before)
})

it('an import that fails at its second card is taken back', async () => {
  const { root, run, upload, workshop } = open()
  const before = albumIn(root)
  const sent = await upload({ 'Fog.wav': toneWav(2, 8000), 'Storm.wav': toneWav(3, 8000) })
  using _disk = watchWrites(root, (_, path) => {
    if (path.endsWith('storm.json')) throw diskError('ENOSPC', path)
  })
  await expect(run({ name: 'import', upload: sent })).rejects.toThrow(/disk is full/)
  expect([albumIn(root), workshop.history.labels.undo]).toEqual([before, undefined])
})

it('a file that comes while a change is prepared is not overwritten', () => {
  const { root, text } = open()
  using change = new Change(root)
  change.move(TIDE, EBB)
  writeFiles(root, { [EBB]: 'theirs' })
  expect(() => change.commit()).toThrow(/ebb.json has just changed/)
  expect(text(EBB)).toBe('theirs')
})

describe('a change that was cut', () => {
  const edit = (root, file, change) => writeFiles(root, { [file]: change(readFileSync(join(root, file), 'utf8')) })

  it('is taken back by any verb that reads the album', async () => {
    const { before, cut } = await cutRename()
    expect((await shuffledeck('render', cut, '--order', 'a', '--out', join(scratchFolder(), 'a.wav'), '--no-tags')).stderr).toBe('')
    expect(albumIn(cut)).toEqual(before)
  })

  it('keeps what has been edited by hand since', async () => {
    const { cut } = await cutRename()
    edit(cut, EBB, text => text.replace('"Tide"', '"Theirs"'))
    edit(cut, ALBUM, text => text.replace('"Sea"', '"Ocean"'))
    writeFiles(cut, { 'assets/fronts/ebb.png': 'painted' })
    const { problems, source } = await readState(cut)
    expect([problems, source.values.title]).toEqual([[], 'Ocean'])
    expect(source.cardFiles[1].written).toEqual({ title: 'Theirs', slug: 'tide' })
    expect(readFileSync(join(cut, 'assets/fronts/tide.png'), 'utf8')).toBe('painted')
  })

  it('waits for a file that has been broken since', async () => {
    const { cut } = await cutRename()
    edit(cut, EBB, text => text.replace('{', '{ ['))
    const message = expect.stringMatching(/cut short.*Fix content\/cards\/tide.json/)
    expect((await readState(cut)).problems).toContainEqual({ level: 'error', code: 'cut-change', values: {}, file: JOURNAL, message })
    await expect(openEditor(cut).run({ name: 'remove', files: [MOON] })).rejects.toThrow(/cut short/)
    edit(cut, TIDE, text => text.replace('{ [', '{'))
    expect((await readState(cut)).problems).toEqual([])
  })

  it('is left alone while its process lives', async () => {
    const { before, cut } = await cutRename()
    const owner = spawn(process.execPath, ['-e', 'process.stdin.resume()'])
    onTestFinished(() => void owner.kill())
    writeFiles(cut, { [`${JOURNAL}-lock`]: `${owner.pid} ${hostname()}` })
    const half = contentsOf(cut)
    const reading = readState(cut)
    expect(await Promise.race([reading, setTimeout(150, 'waits')])).toBe('waits')
    expect(contentsOf(cut)).toEqual(half)
    await once(owner.kill() && owner, 'exit')
    expect([(await reading).problems, albumIn(cut)]).toEqual([[], before])
  })

  it('is refused if its journal is damaged, or leads out of the album', async () => {
    const { root } = open()
    const outside = writeFiles(join(root, '../outside'), { 'a.txt': 'private' })
    symlinkSync(outside, join(root, 'link'))
    const last = { from: TIDE, to: 'nowhere' }
    const journals = ['../outside', 'link'].flatMap(way => [
      { from: 'assets/a.txt', to: `${way}/a.txt` },
      { from: `${way}/b.txt`, to: MOON },
      { from: 'gone', to: MOON, overwrite: { spare: `${way}/a.txt`, content: '' } },
    ]).map(rename => ({ version: 1, renames: [rename, last] }))
    for (const journal of ['', '{', { version: 2 }, ...journals]) {
      writeFiles(root, { [JOURNAL]: journal })
      expect((await readState(root)).problems).toMatchObject([{ file: JOURNAL, message: expect.stringMatching(/delete that record/) }])
      expect(readdirSync(outside)).toEqual(['a.txt'])
    }
    rmSync(join(root, JOURNAL))
    expect((await readState(root)).problems).toEqual([])
  })
})

it('a reading that a change comes into is made again', async () => {
  const editor = open()
  const report = new Report()
  const names = await readWhole(editor.root, report, async (own) => {
    const found = readdirSync(join(editor.root, 'content/cards'))
    if (found.includes('tide.json')) await rename(editor)
    if (found.some(name => !existsSync(join(editor.root, 'content/cards', name)))) own.error({ file: TIDE }, 'It has gone.')
    return found
  })
  expect([names, report.problems]).toEqual([['ebb.json', 'moon.json'], []])
})
