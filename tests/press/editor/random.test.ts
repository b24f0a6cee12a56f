// Every command of the editor in a seeded order, while files break, writes fail and the process is killed.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isEqual, mapValues, omitBy } from 'lodash-es'
import { expect, onTestFinished, test } from 'vitest'
import { Dice } from '../../../bench/timing/dice.ts'
import { readState } from '../../../press/editor/album-state.ts'
import { viewOf } from '../../../press/editor/views/view.ts'
import { hashValue } from '../../../press/system/hash.ts'
import { readLedger } from '../../../press/import/destination/ledger.ts'
import { NODE_FLAGS } from '../../../press/system/node-flags.ts'
import { contentsOf, plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM } from '../../support/open-editor.ts'

const SEED = process.env.SEED ?? 'editor'
const LEDGER = 'content/imported.json'
const SLUGS = ['tide', 'moon', 'salt', 'fog', 'reef', 'kelp', 'gull', 'dune']
const PICTURES = await Promise.all(['#a33', '#3a3', '#33a'].map(colour => plainImage(50, 70, colour)))
const masterOf = slug => toneWav(2.1 + SLUGS.indexOf(slug) / 100, 8000)
const RAW_ERROR = /\bE[A-Z]{2,}\b|undefined/

/** Every second card takes the face of the one before, so that a file which one card moves is needed by another. */
const newAlbum = () => realpathSync(writeFiles(scratchFolder(), Object.assign({
  [ALBUM]: { 'title': 'Sea', 'bpm': 120, 'x-mine': 1, 'openers': SLUGS, 'orders': [{ title: 'All', cards: SLUGS }] },
  [LEDGER]: {
    version: 1,
    cards: SLUGS.map(slug => ({ slug, names: [slug], seen: [slug], timing: { duration: '3 beats', bpm: 120 }, doubt: 'Hm.' })),
  },
}, ...SLUGS.map((slug, index) => ({
  [`content/cards/${slug}.json`]: {
    'title': slug, 'x-mine': 1, 'pickup': '1 beat', 'duration': '3 beats',
    'front': index % 2 ? `assets/fronts/${SLUGS[index - 1]}.png` : undefined,
  },
  [`assets/audio/${slug}.wav`]: masterOf(slug),
  [`assets/backs/${slug}.png`]: PICTURES[0],
  [`assets/lyrics/${slug}.lrc`]: `[ar:We]\n[00:01.00]${slug}\n`,
  ...index % 2 ? {} : { [`assets/fronts/${slug}.png`]: PICTURES[0] },
})))))

/** Each gives what the page would send, from what it shows. */
function commandsFor(dice) {
  let count = 0
  const set = ({ file, values }, key, value) => ({ file, path: [key], value, was: values?.[key] })
  const setting = (...edits) => ({ command: { name: 'set', edits } })
  const master = () => toneWav(2.3 + ++count / 100, 8000)
  return {
    group: ({ cards }) => setting(...cards.slice(0, 3).map(card => set(card, 'group', `Group ${++count}`))),
    nudge: (_, card) => setting(set(card, 'pickup', (card.timing.pickup ?? 0) + 0.01)),
    rename: (_, card) => setting(set(card, 'slug', `new-${++count}`)),
    order: ({ album, cards }) => setting(set(album, 'orders', [{ title: `No ${++count}`, cards: cards.map(({ slug }) => slug) }])),
    face: (_, { file }) => ({ command: { name: 'place', file, path: ['back'] }, files: { 'a.png': dice.pick(PICTURES.slice(1)) } }),
    master: (_, { file }) => ({ command: { name: 'place', file, path: ['audio'] }, files: { 'a.wav': master() } }),
    clear: (_, { file }) => ({ command: { name: 'clear', file, key: dice.pick(['back', 'lyrics']) } }),
    lyrics: (_, { file, lyrics }) =>
      ({ command: { name: 'lyrics', file, was: lyrics?.version, lines: [{ text: 'La', at: ++count / 100 }] } }),
    remove: (_, { file }) => ({ command: { name: 'remove', files: [file] } }),
    trust: (_, { file }) => ({ command: { name: 'trust', file } }),
    closeReport: () => ({ command: { name: 'closeReport' } }),
    restore: ({ cards }) => {
      const slug = SLUGS.find(slug => !cards.some(({ title }) => title === slug))
      return { command: { name: 'import', restores: true }, files: slug && { [`${slug}.wav`]: masterOf(slug) } }
    },
    add: () => ({ command: { name: 'import' }, files: { 'Storm.wav': master() } }),
  }
}

function startEditor(root) {
  const start = () => fork('tests/support/editor-process.ts', [root], { serialization: 'advanced', execArgv: NODE_FLAGS })
  let child = start()
  onTestFinished(async () => {
    child.disconnect()
    await once(child, 'exit')
  })
  return async function send(message) {
    const done = new AbortController()
    child.send(message)
    const [outcome] = await Promise.race(['message', 'exit'].map(name => once(child, name, { signal: done.signal })))
    done.abort()
    if (outcome) return outcome
    expect(child.signalCode).toBe('SIGKILL')
    child = start()
    return { isKilled: true }
  }
}

test(`the album is whole after each step (seed ${SEED})`, { timeout: 300_000 }, async () => {
  const dice = new Dice(SEED)
  const root = newAlbum()
  const send = startEditor(root)
  const commands = commandsFor(dice)
  const view = async () => viewOf({ state: await readState(root), problems: [] })
  const isProgramsOwn = (_, file) => /(?:^|\/)\.shuffledeck|imported\.json/.test(file)
  const contents = () => mapValues(omitBy(contentsOf(root), isProgramsOwn), hashValue)
  const masters = Object.entries(contents()).filter(([file]) => file.endsWith('.wav')).map(([, hash]) => hash)
  const log = []
  const met = new Set()

  async function expectWhole() {
    const { album, cards, problems } = await view()
    expect(problems.filter(({ level }) => level === 'error'), log.join('\n')).toEqual([])
    expect(Object.values(contents()), log.join('\n')).toEqual(expect.arrayContaining(masters))
    await readLedger(root)
    const ours = cards.filter(({ title }) => SLUGS.includes(title))
    for (const { file } of [album, ...ours]) expect(readFileSync(join(root, file), 'utf8')).toContain('"x-mine": 1')
    for (const { timing } of ours) expect(timing.pickup, log.join('\n')).toBeGreaterThanOrEqual(0.5)
    for (const { front } of ours) expect(front, log.join('\n')).toBeDefined()
  }

  async function draw(name) {
    const shown = await view()
    const card = dice.pick(shown.cards.filter(({ title }) => SLUGS.includes(title)))
    return commands[name](shown, card)
  }

  async function withBrokenFile(name, pickFile) {
    const path = join(root, pickFile(await view()))
    const bytes = readFileSync(path)
    writeFileSync(path, String(bytes).replace('"', ''))
    const before = contents()
    const message = await draw(name)
    log.push(`${JSON.stringify(message.command)} while ${path} is broken`)
    const { refusal } = await send(message)
    if (refusal) expect(contents(), log.join('\n')).toEqual(before)
    met.add(refusal ? 'refused' : 'done beside a broken file')
    // The broken file itself may have been removed.
    if (existsSync(path)) writeFileSync(path, bytes)
  }

  /** A clean run shows what the whole change is. The fault then meets the command, its undo or its redo. */
  async function withFault(name, code) {
    let message = await draw(name)
    let before = contents()
    let clean = await send(message)
    let after = contents()
    if (!clean.entry) return
    const undo = { command: { name: 'undo', entry: dice.pick([clean.entry, undefined]) } }
    const redo = { command: { name: 'redo' } }
    const undone = await send(undo)
    expect(contents(), `${log.join('\n')}\nundo of ${name}: ${undone.refusal}`).toEqual(before)
    const victim = dice.pick(['command', 'command', 'undo', 'redo'])
    if (victim !== 'command') clean = await send(redo)
    if (victim === 'undo') [message, clean, before, after] = [undo, undone, after, before]
    if (victim === 'redo') {
      await send(undo)
      message = redo
    }
    // Most harm is done between two renames.
    const renames = [...clean.writes.keys()].filter(index => clean.writes[index] === 'renameSync')
    const at = dice.pick([...clean.writes.keys(), ...renames, ...renames, ...renames])
    log.push(`${code} at write ${at} (${clean.writes[at]}) of the ${victim} of ${name}: ${JSON.stringify(message.command)}`)
    const { refusal, isKilled } = await send({ ...message, fault: { at, code } })
    if (isKilled && dice.chance(0.5)) rmSync(join(root, '.shuffledeck'), { recursive: true, force: true })
    await readState(root)
    if (refusal) expect(refusal, log.join('\n')).not.toMatch(RAW_ERROR)
    const isDone = isKilled ? !isEqual(contents(), before) : !refusal
    expect(contents(), log.join('\n')).toEqual(isDone ? after : before)
    met.add(isKilled ? 'killed' : refusal ? 'failed' : 'done')
  }

  /** These start workers, so each meets only one trouble. */
  const slow = ['face', 'master', 'add', 'restore']
  const troubles = [
    name => withBrokenFile(name, () => ALBUM),
    name => withBrokenFile(name, ({ cards }) => dice.pick(cards).file),
    name => withBrokenFile(name, () => LEDGER),
    name => withFault(name, dice.pick(['ENOSPC', 'EIO', 'EROFS'])),
    name => withFault(name, 'SIGKILL'),
  ]
  const steps = Object.keys(commands).flatMap(name =>
    (slow.includes(name) ? [dice.pick(troubles.slice(3))] : troubles).map(trouble => () => trouble(name)))
  for (const step of dice.shuffled(steps)) {
    await step()
    await expectWhole()
  }
  expect([...met]).toEqual(expect.arrayContaining(['refused', 'done beside a broken file', 'failed', 'killed']))
})
