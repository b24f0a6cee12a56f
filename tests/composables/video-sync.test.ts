import { expect, onTestFinished, test, vi } from 'vitest'
import { shallowRef } from 'vue'
import { useVideoSync } from '../../composables/player/useVideoSync.ts'
import { mountOnDeck } from '../support/mount.ts'

const STEP_MS = 10
const TOLERANCE = 0.08

/** A video that stands still for as long as a seek takes, and notes what is done to it. */
class SimulatedVideo extends EventTarget {
  HAVE_METADATA = 1
  readyState = 4
  paused = true
  seeks = 0
  speedChanges = []
  #time = 0
  #speed = 1
  #seekTimer

  constructor(seekMs) {
    super()
    this.seekMs = seekMs
  }

  play = async () => void (this.paused = false)
  pause = () => void (this.paused = true)

  get seeking() {
    return !!this.#seekTimer
  }

  get currentTime() {
    return this.#time
  }

  set currentTime(time) {
    this.#time = time
    this.seeks++
    this.#seekTimer = setTimeout(() => {
      this.#seekTimer = undefined
      this.dispatchEvent(new Event('seeked'))
    }, this.seekMs)
  }

  get playbackRate() {
    return this.#speed
  }

  set playbackRate(speed) {
    this.#speed = speed
    this.speedChanges.push(performance.now())
  }

  advance(seconds) {
    if (!this.paused && !this.seeking) this.#time += seconds * this.#speed
  }
}

/** Starts a video that is `lateBy` seconds behind its sound. */
function follow({ lateBy, seekMs, vendor = 'Google Inc.' }) {
  vi.useFakeTimers()
  vi.stubGlobal('navigator', { vendor })
  onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()))
  vi.advanceTimersByTime(1000)
  const video = new SimulatedVideo(seekMs)
  const position = shallowRef(lateBy)
  const setup = () => (useVideoSync(shallowRef(video), { length: 600 }, () => true), () => null)
  const { setState } = mountOnDeck({ setup }, { position, state: { status: 'playing', moves: 0 } })
  let moves = 0

  /** Gives the worst lag on the way. */
  async function play(seconds) {
    let worst = 0
    for (let time = 0; time < seconds * 1000; time += STEP_MS) {
      position.value += STEP_MS / 1000
      video.advance(STEP_MS / 1000)
      await vi.advanceTimersByTimeAsync(STEP_MS)
      worst = Math.max(worst, Math.abs(position.value - video.currentTime))
    }
    return worst
  }
  const seekBy = seconds => (position.value += seconds, setState({ moves: ++moves }))
  return { video, play, seekBy }
}

const CASES = [0, 0.08, 0.15, 0.25, 2].flatMap(lateBy => [20, 100, 250].flatMap(seekMs => [0.1, 0.5].map(after => [lateBy, seekMs, after])))

test.for(CASES)('a video that starts %f s late, with seeks of %i ms, is in step 1.6 s after a seek at %f s', async ([lateBy, seekMs, after]) => {
  const { video, play, seekBy } = follow({ lateBy, seekMs })
  await play(after)
  await seekBy(10)
  await play(1.6)
  expect(await play(4)).toBeLessThan(TOLERANCE)
  expect(video.playbackRate).toBe(1)
  expect(video.speedChanges.filter((time, index, times) => time - times[index - 1] < 800)).toEqual([])
})

test('a video whose seeks keep missing stops seeking, and catches up by its speed', async () => {
  const { video, play } = follow({ lateBy: 2, seekMs: 700 })
  await play(8)
  expect(await play(2)).toBeLessThan(TOLERANCE)
  expect(video.seeks).toBe(3)
})

test('in Safari a video catches up by seeks alone', async () => {
  const { video, play } = follow({ lateBy: 0.2, seekMs: 150, vendor: 'Apple Computer, Inc.' })
  await play(1.6)
  expect(await play(2)).toBeLessThan(TOLERANCE)
  expect(video.speedChanges).toEqual([])
})
