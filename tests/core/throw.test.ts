import { expect, test } from 'vitest'
import { judgeRelease, releaseVelocity } from '../../directives/throw.ts'

test.for([
  [80, 0.5, true], [-80, -0.5, true], [79, 3, false], [120, 0.49, false],
  [400, 0, true], [-400, 0, true], [399, 0.1, false], [450, -1, false],
])('released at %i px and %f px/ms on a screen of 1,000: thrown is %s', ([x, speed, isThrown]) => {
  expect(judgeRelease({ x, y: 0 }, { x: speed, y: 0 }, 1000) !== undefined).toBe(isThrown)
})

test('a flick still counts when the finger lifts 30 ms late, and not after a rest', () => {
  const flick = [0, 20, 40, 60, 80, 100].map(time => ({ time, x: 1.5 * time, y: 0 }))
  expect(releaseVelocity([...flick, { time: 130, x: 150, y: 0 }]).x).toBeGreaterThan(1)
  expect(releaseVelocity([...flick, { time: 300, x: 150, y: 0 }]).x).toBe(0)
})
