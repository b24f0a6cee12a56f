import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { layOutFan, spotIn } from '../../components/spread/fan.ts'

test('a fan of any size stays within its width, and leaves each card a strip that a finger can hit', async () => {
  const room = fc.record({ width: fc.integer({ min: 280, max: 1800 }), height: fc.integer({ min: 200, max: 1200 }), shows: fc.constantFrom(0.27, 0.5) })
  await fc.assert(fc.property(fc.integer({ min: 1, max: 1000 }), room, (count, room) => {
    const { cardWidth, step, perRow } = layOutFan(count, room)
    expect(step).toBeGreaterThanOrEqual(24)
    expect((perRow - 1) * step + cardWidth).toBeLessThanOrEqual(room.width)
  }), { seed: 11 })
})

test('a phone shows all of 52 cards at once', () => {
  expect(layOutFan(52, { width: 390, height: 480, shows: 0.27 }).scrolls).toBe(false)
})

test('each row lies in the middle, and its strips meet without overlapping', () => {
  const fan = layOutFan(23, { width: 390, height: 480, shows: 0.27 })
  const spots = Array.from({ length: 23 }, (_, index) => spotIn(fan, index, 23))
  const rows = Object.values(Object.groupBy(spots, ({ top }) => top))
  expect(rows.map(row => row.length)).toEqual([8, 8, 7])
  for (const row of rows) {
    const ends = row.map(({ start, stripWidth }) => start + stripWidth)
    expect(row.slice(1).map(({ start }) => start)).toEqual(ends.slice(0, -1))
    expect(ends.at(-1)).toBe(-row[0].start)
  }
  expect(rows[1][0].top).toBe(rows[0][0].top + rows[0][0].stripHeight)
})
