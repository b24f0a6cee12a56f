import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { renderOrder } from '../../../press/render/render-order.ts'
import { contentsOf } from '../../support/album.ts'
import { albumOf, master, noise, rendered } from '../../support/rendering.ts'

const twoCards = () => albumOf({ a: { sound: master([noise(1, 48_000)]) }, b: { sound: master([noise(2, 22_050)], 44_100) } })

test('it counts the cards, and gives a plain result', async () => {
  const album = twoCards()
  const steps = []
  const result = await renderOrder(album, { order: 'all', out: join(album, 'a.wav') }, { onProgress: step => steps.push(step) })
  expect(steps).toEqual([0, 1, 2].map(done => ({ step: 'rendering', count: { done, total: 2 } })))
  expect(result).toEqual({
    title: 'All',
    cards: 2,
    length: 1.5,
    format: { rate: 48_000, channels: 1, encoding: 'int24' },
    paths: [join(album, 'a.wav'), join(album, 'a.cue')],
    warnings: [expect.objectContaining({ file: 'assets/audio/b.wav', code: 'resampled', values: { from: 44_100, to: 48_000 } })],
  })
})

test.for([0, 1, 2])('cancelled after %i of 2 cards, it leaves the last tracks whole, and no draft', async (cards) => {
  const album = twoCards()
  await rendered(album, 'tracks', { split: true })
  const before = contentsOf(join(album, 'tracks'))
  for (const out of ['tracks', 'new']) {
    const reason = new Error('Enough')
    const controller = new AbortController()
    const task = { signal: controller.signal, onProgress: ({ count }) => count.done === cards && controller.abort(reason) }
    await expect(rendered(album, out, { split: true, bits: 16 }, task)).rejects.toBe(reason)
  }
  expect(contentsOf(join(album, 'tracks'))).toEqual(before)
  expect(readdirSync(join(album, 'tracks'))).toEqual(['01 A.flac', '02 B.flac', 'tracks.csv'])
  expect(existsSync(join(album, 'new'))).toBe(false)
})
