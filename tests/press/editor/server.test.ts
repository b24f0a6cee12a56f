import { once } from 'node:events'
import { readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Session } from '../../../press/editor/session.ts'
import { createPreviewServer } from '../../../press/editor/server/server.ts'
import { listen } from '../../../press/site/server/listen.ts'
import { PREVIEW_PATHS } from '../../../core/preview.ts'
import { scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { ALBUM, TIDE } from '../../support/open-editor.ts'

const PATIENCE = { timeout: 30_000 }
const RETITLE = JSON.stringify({ name: 'set', edits: [{ file: TIDE, path: ['title'], value: 'Ebb', was: 'Tide' }] })
const UPLOAD = `${PREVIEW_PATHS.upload}?upload=one&name=a.wav`

async function serve() {
  const root = realpathSync(scratchAlbum())
  const session = new Session(root)
  const server = createPreviewServer(session, writeFiles(scratchFolder(), { '200.html': 'Page' }))
  const origin = await listen(server, '127.0.0.1', 0)
  onTestFinished(async () => {
    server.close().closeAllConnections()
    await session[Symbol.asyncDispose]()
  })

  async function send(method, path, body?, headers = {}) {
    const [response] = await once(request(`${origin}/${path}`, { method, headers }).end(body), 'response')
    return { status: response.statusCode, body: await text(response) }
  }

  const get = async path => JSON.parse((await send('GET', path)).body)
  const title = () => JSON.parse(readFileSync(join(root, TIDE), 'utf8')).title
  const uploads = () => readdirSync(root, { recursive: true }).filter(file => file.endsWith('a.wav'))
  return { root, session, origin, send, get, title, uploads }
}

describe('the editor\'s server', () => {
  it('takes a write only from its own pages', async () => {
    const { origin, send, title, uploads } = await serve()
    for (const headers of [
      { origin: 'https://other.example' }, { origin: 'http://127.0.0.1:1' }, { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' }, { origin, 'sec-fetch-site': 'same-site' },
      { host: 'other.example', origin: 'http://other.example' },
    ]) {
      expect((await send('POST', PREVIEW_PATHS.command, RETITLE, headers)).status).toBe(403)
      expect((await send('PUT', UPLOAD, 'sound', headers)).status).toBe(403)
    }
    expect([title(), uploads()]).toEqual(['Tide', []])
    await send('POST', PREVIEW_PATHS.command, RETITLE, { origin, 'sec-fetch-site': 'same-origin' })
    expect(title()).toBe('Ebb')
  })

  it('answers no request for another host', async () => {
    const { send } = await serve()
    for (const host of ['other.example', 'localhost.other.example', '127.0.0.1.other.example:3000']) {
      for (const path of ['', 'edit/', ...Object.values(PREVIEW_PATHS)]) {
        expect((await send('GET', path, undefined, { host })).status).toBe(403)
      }
    }
    expect(await send('GET', 'edit/', undefined, { host: 'localhost:3000' })).toEqual({ status: 200, body: 'Page' })
  })

  it('refuses a malformed command, and explains a refused one', async () => {
    const { root, send } = await serve()
    const edits = [{ file: TIDE, path: [] }]
    const commands = [null, {}, { name: 'x' }, { name: 'set', edits: [] }, { name: 'set', edits }, { name: 'remove' }]
    for (const body of ['', '{', ...commands.map(command => JSON.stringify(command))]) {
      expect((await send('POST', PREVIEW_PATHS.command, body)).status).toBe(400)
    }
    expect((await send('PUT', `${UPLOAD}/..`, 'sound')).status).toBe(422)
    expect((await send('PUT', `${UPLOAD}&modified=1e99`, 'sound')).status).toBe(200)
    writeFiles(root, { [TIDE]: { title: 'Theirs' } })
    expect(JSON.parse((await send('POST', PREVIEW_PATHS.command, RETITLE)).body)).toMatchObject({
      refusal: { code: 'stale-edit', message: expect.stringContaining('"Theirs"') }, view: { cards: [{ title: 'Theirs' }] },
    })
  })

  it('does nothing for a page that shows another album', async () => {
    const { send, get, title } = await serve()
    const retitle = async album => JSON.parse((await send('POST', `${PREVIEW_PATHS.command}?album=${album}`, RETITLE)).body)
    expect([(await retitle('other')).refusal.message, title()]).toEqual([expect.stringMatching(/Another album/), 'Tide'])
    expect(await retitle((await get(PREVIEW_PATHS.view)).albumId)).toMatchObject({ entry: expect.any(Number) })
  })

  it('tells of no error when a card is renamed while it is pressed', async () => {
    const { root, session, send } = await serve()
    const told = []
    session.on('news', () => told.push(...session.state.problems, ...session.preview.pressProblems))
    const { jobs } = session.workshop
    const press = jobs.press.bind(jobs)
    const renames = [['tide', 'ebb'], ['ebb', 'flow']]
    let renaming
    // Each pressing starts with its probe.
    jobs.press = async (cache, kind, ...rest) => {
      const [was, slug] = (kind === 'probe' && renames.shift()) || []
      const edits = [{ file: `content/cards/${was}.json`, path: ['slug'], value: slug }]
      if (slug) renaming = send('POST', PREVIEW_PATHS.command, JSON.stringify({ name: 'set', edits }))
      await renaming
      return press(cache, kind, ...rest)
    }
    await session.start()
    await expect.poll(() => session.preview.deck?.album.cards[0]?.slug, PATIENCE).toBe('flow')
    expect(told).toEqual([])
    writeFiles(root, { 'assets/audio/flow.wav': 'no sound' })
    await expect.poll(() => told, PATIENCE).toContainEqual(expect.objectContaining({ file: 'assets/audio/flow.wav' }))
  })

  it('keeps nothing of an upload that is broken off', async () => {
    const { origin, uploads } = await serve()
    const sending = request(`${origin}/${UPLOAD}`, { method: 'PUT', headers: { 'content-length': 1e6 } })
    sending.write(Buffer.alloc(1000))
    await expect.poll(uploads, PATIENCE).toHaveLength(1)
    await once(sending.destroy(), 'error')
    await expect.poll(uploads, PATIENCE).toEqual([])
  })

  it('brings an outside edit to the view and the preview, and outlives its cache', async () => {
    const { root, session, get, send } = await serve()
    writeFiles(root, { [ALBUM]: { title: 'Sea', orders: [{ title: 'A', cards: ['tide'] }] } })
    await session.start()
    writeFiles(root, { [TIDE]: { title: 'Theirs' } })
    for (const path of [PREVIEW_PATHS.view, PREVIEW_PATHS.album]) {
      await expect.poll(async () => (await get(path)).cards[0].title, PATIENCE).toBe('Theirs')
    }
    const { cards: [{ sound }] } = await get(PREVIEW_PATHS.album)
    rmSync(join(root, '.shuffledeck'), { recursive: true })
    expect((await send('GET', sound.opus)).status).toBe(200)
  })

  it('goes on following a folder that is deleted and made again at once', async () => {
    const { root, session, get } = await serve()
    await session.start()
    rmSync(join(root, 'content/cards'), { recursive: true })
    for (const title of ['Again', 'And again', 'Once more']) {
      writeFiles(root, { [`content/cards/${title}.json`]: { title, audio: 'tide.wav' } })
      const titles = async () => (await get(PREVIEW_PATHS.view)).cards.map(card => card.title)
      await expect.poll(titles, PATIENCE).toContain(title)
    }
  })
})
