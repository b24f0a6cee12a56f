// An editor on a scratch album, driven as its page would drive it.
import { readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { get, omitBy } from 'lodash-es'
import { expect, onTestFinished } from 'vitest'
import { runCommand } from '../../press/editor/commands/run.ts'
import { readState } from '../../press/editor/album-state.ts'
import { viewOf } from '../../press/editor/views/view.ts'
import { pressDeck } from '../../press/editor/live/deck.ts'
import { openWorkshop } from '../../press/editor/workshop.ts'
import { InputError, Report } from '../../press/system/problems.ts'
import { contentsOf } from './album.ts'

export const ALBUM = 'content/album.json'
export const TIDE = 'content/cards/tide.json'
export const MOON = 'content/cards/moon.json'

export const STALE = { fault: { code: 'stale-edit' } }

export function openEditor(folder) {
  const root = realpathSync(folder)
  const workshop = openWorkshop(root)
  onTestFinished(() => workshop[Symbol.asyncDispose]())
  let uploads = 0
  let result

  async function run(command, lastRead?) {
    result = await runCommand(workshop, command, {}, lastRead)
    return result.entry
  }

  const lastImport = () => result.imported.lastImport
  const press = async () => pressDeck(workshop, await readState(root), new Report())
  const text = file => readFileSync(join(root, file), 'utf8')
  const json = file => JSON.parse(text(file))
  const contents = () => omitBy(contentsOf(root), (_, file) => file.startsWith('.shuffledeck/'))
  const files = () => Object.keys(contents()).map(file => file.replace(/^replaced\/[^/]+/, 'replaced')).sort()
  const view = async () => viewOf({ state: await readState(root), problems: [] })

  /** @param key Such as `theme.accent` */
  async function set(file, key, value?) {
    const path = key.split('.').map(part => /^\d+$/.test(part) ? Number(part) : part)
    const { album, cards } = await view()
    const was = get([album, ...cards].find(shown => shown.file === file)?.values, path)
    await run({ name: 'set', edits: [{ file, path, value, was }] })
  }

  async function upload(sent) {
    const name = `upload-${uploads++}`
    for (const [file, content] of Object.entries(sent)) {
      await workshop.uploads.receive(name, file, 0, Readable.from([Buffer.from(content)]))
    }
    return name
  }

  const place = async (file, key, sent) =>
    run({ name: 'place', file, path: key.split('.'), upload: await upload(sent) })

  /** Runs an action, and sees that undo and redo each restore every byte. */
  async function undoably(action) {
    const before = contents()
    await action()
    const after = contents()
    expect(after).not.toEqual(before)
    await run({ name: 'undo' })
    expect(contents()).toEqual(before)
    await run({ name: 'redo' })
    expect(contents()).toEqual(after)
  }

  async function expectRefusal(action, message) {
    const before = contents()
    const error = await action().then(() => undefined, error => error)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(message)
    expect(contents()).toEqual(before)
  }

  return {
    root, workshop, run, lastImport, press, text, json, contents, files, view, set, upload, place, undoably, expectRefusal,
  }
}
