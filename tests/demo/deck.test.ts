import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { capitalize } from 'lodash-es'
import { expect, test } from 'vitest'
import { BEATS_PER_BAR, BPM, DEMO_CARDS } from '../../demo/deck.ts'

test('the committed card files are the 52 that the demo composes', () => {
  expect(DEMO_CARDS).toHaveLength(52)
  for (const { slug, title, bars, suit, rank, pickupBeats } of DEMO_CARDS) {
    expect({ pickup: 0, ...JSON.parse(readFileSync(`content/cards/${slug}.json`, 'utf8')) })
      .toMatchObject({ slug, title, group: capitalize(suit), number: rank, pickup: pickupBeats * 60 / BPM, duration: bars * BEATS_PER_BAR * 60 / BPM })
  }
})

test.runIf(existsSync('.git'))('git ignores what the demo makes, and not an editor\'s own files', () => {
  const made = ['assets/audio/low-tide.demo.wav', 'assets/fronts/low-tide.demo.svg', 'assets/backs/almanac.demo.svg']
  const own = ['assets/audio/low-tide.wav', 'assets/audio/mine.flac', 'assets/fronts/mine.png']
  expect(spawnSync('git', ['check-ignore', ...made, ...own], { encoding: 'utf8' }).stdout.trim().split('\n')).toEqual(made)
})
