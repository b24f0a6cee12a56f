import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import sharp, { type Sharp } from 'sharp'
import { expect, test } from 'vitest'
import { drawFace } from '../../demo/art/index.ts'
import { svgDocument } from '../../demo/art/kit/svg.ts'
import { MOVING_SCENES } from '../../demo/art/loop.ts'
import { DEMO_CARDS, LOOP_BARS } from '../../demo/deck.ts'
import { makeDemo } from '../../demo/make.ts'
import { pressVideo } from '../../press/media/video/press.ts'
import { scratchFolder, writeFiles } from '../support/album.ts'

const MOVING_CARDS = DEMO_CARDS.filter(({ slug }) => slug in LOOP_BARS)

const pixelsOf = (image: Sharp): Promise<Buffer> => image.resize(240).removeAlpha().raw().toBuffer()

/** Mean difference per channel, from 0 to 255. */
const distance = (a: Buffer, b: Buffer): number => a.reduce((sum, value, index) => sum + Math.abs(value - b[index]!), 0) / a.length

test('one card of each suit moves, and lasts a whole number of loops', () => {
  expect(MOVING_CARDS.map(card => card.suit)).toEqual(['tides', 'embers', 'groves', 'stars'])
  expect(Object.keys(MOVING_SCENES)).toEqual(Object.keys(LOOP_BARS))
  for (const { slug, bars } of MOVING_CARDS) expect(bars % LOOP_BARS[slug]!).toBe(0)
})

test.for(Object.entries(MOVING_SCENES))('%s moves, and ends where it began', async ([, scene]) => {
  const at = (phase: number): Promise<Buffer> => pixelsOf(sharp(Buffer.from(svgDocument(scene(phase)))))
  const first = await at(0)
  expect(distance(first, await at(0.3))).toBeGreaterThan(1)
  expect(distance(first, await at(1))).toBeLessThan(0.01)
})

test('a loop takes the place of a stale still, and opens on the same picture', async () => {
  const hive = DEMO_CARDS.find(({ slug }) => slug === 'the-hive')!
  // Everything else is there already, so that only one loop is made.
  const made = DEMO_CARDS.flatMap(({ slug }) => [`audio/${slug}.demo.wav`, `fronts/${slug}.demo.svg`, `fronts/${slug}.demo.mp4`])
  const present = [...made, 'backs/almanac.demo.svg'].filter(file => file !== 'fronts/the-hive.demo.mp4')
  const album = writeFiles(scratchFolder(), Object.fromEntries(present.map(file => [`assets/${file}`, ''])))
  await makeDemo(album, () => {})
  expect(readdirSync(join(album, 'assets/fronts')).sort())
    .toEqual(DEMO_CARDS.map(({ slug }) => `${slug}.demo.${slug in LOOP_BARS ? 'mp4' : 'svg'}`).sort())

  const pressed = join(album, 'pressed')
  mkdirSync(pressed)
  const { video, poster } = await pressVideo(pressed, join(album, 'assets/fronts/the-hive.demo.mp4'))
  expect([video.length, poster.aspect]).toEqual([2, 0.625])
  const still = await pixelsOf(sharp(Buffer.from(drawFace(hive))))
  expect(distance(await pixelsOf(sharp(join(pressed, '720.webp'))), still)).toBeLessThan(8)
}, 60_000)
