import { readdirSync, realpathSync } from 'node:fs'
import { Readable } from 'node:stream'
import { omitBy } from 'lodash-es'
import { expect, it } from 'vitest'
import { Session } from '../../../press/editor/session.ts'
import { contentsOf, scratchAlbum, toneWav } from '../../support/album.ts'
import { MOON, TIDE } from '../../support/open-editor.ts'

const newAlbum = () => realpathSync(scratchAlbum({ [MOON]: { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(1.5) }))
const albumIn = root => omitBy(contentsOf(root), (_, file) => file.startsWith('.shuffledeck/'))
const draftsIn = root => readdirSync(root, { recursive: true }).filter(file => /\.draft$|lock$/.test(file))

it('tells of its first pressing, and runs commands that come together in turn', async () => {
  await using session = new Session(newAlbum())
  const told = []
  await session.start({ onProgress: progress => told.push(progress) })
  expect(told).toEqual([0, 1, 2].map(done => ({ step: 'pressing', count: { done, total: 2 } })))

  const retitle = (was, value) => session.run({ name: 'set', edits: [{ file: TIDE, path: ['title'], value, was }] })
  await Promise.all([retitle('Tide', 'Ebb'), retitle('Ebb', 'Flow')])
  expect((await session.view()).cards.map(({ title }) => title)).toEqual(['Moon', 'Flow'])
})

it('is closed when its first pressing is cancelled, and leaves no draft', async () => {
  const root = newAlbum()
  const session = new Session(root)
  const cancelling = new AbortController()
  const reason = new Error('Enough')
  const onProgress = ({ count }) => count.done && cancelling.abort(reason)
  await expect(session.start({ signal: cancelling.signal, onProgress })).rejects.toBe(reason)
  await expect(session.run({ name: 'remove', files: [TIDE] })).rejects.toThrow(/abort/)
  await session[Symbol.asyncDispose]()
  expect([session.preview.deck, draftsIn(root)]).toEqual([undefined, []])
})

it('takes back an import that is under way when it is closed', async () => {
  const root = newAlbum()
  const before = albumIn(root)
  const session = new Session(root)
  await session.workshop.uploads.receive('one', 'Fog.wav', 0, Readable.from([Buffer.from(toneWav(3, 8000))]))
  session.on('news', () => session.news.activity && session[Symbol.asyncDispose]())
  await expect(session.run({ name: 'import', upload: 'one' })).rejects.toThrow(/abort/)
  await session[Symbol.asyncDispose]()
  expect([albumIn(root), draftsIn(root)]).toEqual([before, []])
})
