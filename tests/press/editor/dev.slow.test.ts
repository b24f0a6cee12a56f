import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { PREVIEW_PATHS } from '../../../core/preview.ts'
import { dev } from '../../../press/editor/dev.ts'
import { isRunning } from '../../../press/system/disk/clean-up.ts'
import { scratchAlbum, writeFiles } from '../../support/album.ts'
import { ALBUM } from '../../support/open-editor.ts'

const children = () => readdirSync('/proc/self/task')
  .flatMap(task => readFileSync(`/proc/self/task/${task}/children`, 'utf8').split(' '))
  .map(Number).filter(pid => pid && isRunning(pid))
const watchers = () => process.getActiveResourcesInfo().filter(kind => kind === 'FSEventWrap')

it('opens and closes one album after another at one address, and leaves nothing running', async () => {
  const before = [children(), watchers()]
  let port = 0
  for (const title of ['First', 'Second']) {
    const folder = scratchAlbum({ [ALBUM]: { title } })
    await using album = await dev(folder, { port })
    expect(album.origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
    port = Number(new URL(album.origin).port)
    const view = await (await fetch(`${album.origin}/${PREVIEW_PATHS.view}`)).json()
    expect(view.album.title).toBe(title)
    // As an open page does
    await fetch(`${album.origin}/${PREVIEW_PATHS.events}`)

    const told = []
    album.follow(({ problems }) => told.push(problems.length))
    writeFiles(folder, { [ALBUM]: '{' })
    await expect.poll(() => told).toEqual([0, 1])
  }
  await expect.poll(() => [children(), watchers()]).toEqual(before)

  const cancelling = new AbortController()
  const onProgress = ({ step }) => step === 'pressing' && cancelling.abort(new Error('Enough'))
  await expect(dev(scratchAlbum(), { port }, { signal: cancelling.signal, onProgress })).rejects.toThrow('Enough')
  await expect(fetch(`http://127.0.0.1:${port}/`)).rejects.toThrow()
  await expect.poll(() => [children(), watchers()]).toEqual(before)
})

it('refuses a file in the place of the folder', async () => {
  const file = `${scratchAlbum({ [ALBUM]: { title: 'Tide' } })}/${ALBUM}`
  await expect(dev(file)).rejects.toThrow(`There is no folder ${file}.`)
})
