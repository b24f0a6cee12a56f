import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { printDeck } from '../../../press/print/print-deck.ts'
import { contentsOf, scratchAlbum } from '../../support/album.ts'

const childCount = () => process.getActiveResourcesInfo().filter(kind => kind === 'ProcessWrap').length

test('it counts the cards; cancelled, it stops its workers and leaves the last deck whole', async () => {
  const album = scratchAlbum({
    'content/album.json': { title: 'Sea', theme: { displayFont: 'serif' } },
    'content/cards/moon.json': { title: 'Moon', audio: 'assets/audio/tide.wav' },
  })
  const out = join(album, 'deck')
  const steps = []
  expect(await printDeck(album, { out, size: 'bridge', paper: 'a4' }, { onProgress: step => steps.push(step) }))
    .toEqual({ title: 'Sea', folder: out, cards: 2, cardsOnSheet: 9, draftsLeftOut: 0, hasCredits: false, warnings: [] })
  expect(steps).toEqual([0, 1, 2].map(done => ({ step: 'drawing', count: { done, total: 2 } })))

  const stateOf = () => [contentsOf(out), readdirSync(out, { recursive: true })]
  const [before, children] = [stateOf(), childCount()]
  const reason = new Error('Enough')
  const controller = new AbortController()
  const task = { signal: controller.signal, onProgress: ({ count }) => count.done === 1 && controller.abort(reason) }
  await expect(printDeck(album, { out, size: 'poker', paper: 'a4' }, task)).rejects.toBe(reason)
  expect(stateOf()).toEqual(before)
  await expect.poll(childCount).toBeLessThanOrEqual(children)
})
