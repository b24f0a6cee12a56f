import { expect, onTestFinished, test, vi } from 'vitest'
import { effectScope, nextTick, shallowRef } from 'vue'
import { useFewAFrame } from '../../composables/view/useFewAFrame.ts'

/** Each word is a key and then a value. */
const itemsOf = words => new Map(words.split(' ').map(([key, value]) => [key, { value }]))

function follow(words, aFrame) {
  vi.useFakeTimers()
  const scope = effectScope()
  onTestFinished(() => (scope.stop(), vi.useRealTimers()))
  const wanted = shallowRef(itemsOf(words))
  const taken = scope.run(() => useFewAFrame(() => wanted.value, aFrame))
  const shown = () => [...taken.value].map(([key, { value }]) => key + value).sort().join(' ')
  return {
    afterFrame: () => (vi.advanceTimersToNextFrame(), shown()),
    want: next => (wanted.value = itemsOf(next), nextTick().then(shown)),
  }
}

test('items come a few in each frame, the most urgent first, and then the frames stop', () => {
  const { afterFrame } = follow('e1 d1 c1 b1 a1', () => 2)
  expect([afterFrame(), afterFrame(), afterFrame()]).toEqual(['d1 e1', 'b1 c1 d1 e1', 'a1 b1 c1 d1 e1'])
  expect(vi.getTimerCount()).toBe(0)
})

test('a changed item keeps its old form until its turn, an unchanged one takes no turn, and a lost one goes at once', async () => {
  const { afterFrame, want } = follow('a1 b1 c1 d1', ({ value }) => value === '1' ? 4 : 1)
  afterFrame()
  expect(await want('b1 c2 d2')).toBe('b1 c1 d1')
  expect(afterFrame()).toBe('b1 c2 d1')
  expect(await want('b1 c2 d1')).toBe('b1 c2 d1')
  expect(afterFrame()).toBe('b1 c2 d1')
})
