import { describe, expect, test } from 'vitest'
import { moveHandle, nextLine, playedTiming, rangeOf, stepOf } from '../../../core/edit/handles.ts'
import { passOf } from '../../../core/edit/join-loop.ts'
import { beatsBetween } from '../../../core/edit/metronome.ts'

const tempo = { bpm: 120, beatsPerBar: 4 }

describe('a handle', () => {
  const master = { length: 10, tempo }
  const timing = { pickup: 0, duration: 8 }

  test('snaps a pickup to half beats, and a duration to beats', () => {
    expect(moveHandle(timing, 'pickup', 0.3, master, false)).toEqual({ pickup: 0.25, duration: 8 })
    expect(moveHandle(timing, 'duration', 6.3, master, false)).toEqual({ pickup: 0, duration: 6.5 })
  })

  test('stops on milliseconds when it is free, or there is no tempo', () => {
    expect(moveHandle(timing, 'duration', 6.30049, master, true).duration).toBeCloseTo(6.3, 9)
    expect(moveHandle(timing, 'pickup', 0.30049, { length: 10 }, false).pickup).toBeCloseTo(0.3, 9)
  })

  test('stays inside the master, and leaves no tail that is too long', () => {
    expect(moveHandle(timing, 'pickup', -1, master, false).pickup).toBe(0)
    expect(moveHandle(timing, 'duration', 99, { length: 10.2, tempo }, false).duration).toBe(10)
    expect(moveHandle(timing, 'duration', 0, master, false).duration).toBe(2)
    expect([rangeOf('pickup', 0, 30), rangeOf('pickup', 0, 3)]).toEqual([[0, 8], [0, 2.5]])
  })

  test('shortens the body by whole beats where a pickup leaves it no room', () => {
    expect(moveHandle(timing, 'pickup', 2.25, master, false)).toEqual({ pickup: 2.25, duration: 7.5 })
  })

  test('leaves the grid where no line is in reach', () => {
    const slow = { length: 0.8, tempo: { bpm: 60, beatsPerBar: 4 } }
    expect(moveHandle({ pickup: 0, duration: 0.8 }, 'duration', 0.6, slow, false).duration).toBeCloseTo(0.6, 9)
  })

  test('steps to the next line, also from between two', () => {
    expect([nextLine(1, 0.5, 1), nextLine(1, 0.5, -1), nextLine(1.2, 0.5, 1), nextLine(1.2, 0.5, -1)])
      .toEqual([1.5, 0.5, 1.5, 1])
    expect([stepOf('pickup', tempo), stepOf('duration', tempo), stepOf('pickup', tempo, true)]).toEqual([0.25, 0.5, 2])
  })

  test('lies at the master\'s end if the duration is not given, or is too long', () => {
    expect([undefined, 20, 4].map(duration => playedTiming({ pickup: 1, duration }, 10).duration)).toEqual([9, 9, 4])
  })
})

describe('a pass of the loop', () => {
  test.for([
    ['has its bars either side', tempo, 16, { duration: 16 }, { start: 12, end: 4 }],
    ['starts on a bar line of a card that ends off one', tempo, 15, { duration: 16 }, { start: 10, end: 4 }],
    ['starts before a long pickup', tempo, 16, { duration: 16, pickup: 5 }, { start: 10, end: 4 }],
    ['ends on the last bar line of a short card', tempo, 16, { duration: 3 }, { start: 12, end: 2 }],
    ['takes all of cards that are under a bar long', tempo, 1, { duration: 1 }, { start: 0, end: 1 }],
    ['counts in seconds with no tempo', {}, 15.5, { duration: 3 }, { start: 11.5, end: 3 }],
  ])('%s', ([, album, duration, into, pass]) => {
    expect(passOf({ album, from: { duration }, into, bars: 2 })).toEqual(pass)
  })
})

describe('the click', () => {
  const BEAT = 24_000
  const clicks = (leads, from, until) => beatsBetween(leads, tempo, from * BEAT, until * BEAT)
    .map(({ frame, isDownbeat }) => `${frame / BEAT}${isDownbeat ? '!' : ''}`).join(' ')
  const lead = (from, zero = from) => ({ from: from * BEAT, zero: zero * BEAT })

  test('counts from the downbeat of a card that was entered late', () => {
    expect(clicks([lead(1, -6)], 0, 7)).toBe('1 2! 3 4 5 6!')
  })

  test('sounds once at a join, and starts the next card\'s bars there', () => {
    expect(clicks([lead(0), lead(3)], 0, 5)).toBe('0! 1 2 3! 4')
    expect(clicks([lead(0), lead(2.5)], 0, 4)).toBe('0! 1 2 2.5! 3.5')
  })

  test('gives each beat to one of two stretches that meet on it', () => {
    expect([clicks([lead(0)], 0, 2), clicks([lead(0)], 2, 4)]).toEqual(['0! 1', '2 3'])
  })
})
