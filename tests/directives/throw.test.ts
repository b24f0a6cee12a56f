import { expect, test } from 'vitest'
import { judgeRelease, poseInHand, releaseVelocity } from '../../directives/throw.ts'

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

test.for([[-150, 1], [0, 0], [150, -1]])('a card that is held %i px below its middle swings behind the finger, which keeps its hold', ([y, way]) => {
  const pose = poseInHand({ x: 100, y: 0 }, { x: 0, y }, 200)
  const angle = pose.rotation * Math.PI / 180
  expect(Math.sign(pose.rotation) + 0).toBe(way)
  expect([pose.x - y * Math.sin(angle), pose.y + y * Math.cos(angle)]).toEqual([expect.closeTo(100), expect.closeTo(y)])
})
