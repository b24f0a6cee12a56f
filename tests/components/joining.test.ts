import { expect, onTestFinished, test, vi } from 'vitest'
import { createSSRApp, h, onMounted, shallowRef, Suspense } from 'vue'
import JoinsInTurn from '../../components/site/JoinsInTurn.ts'
import { createDeck, DECK, useDeck } from '../../composables/player/useDeck.ts'

test('each part is taken over in a task of its own, and the controls in the one in which the page joins', async () => {
  const timers = []
  const realTimeout = setTimeout
  vi.stubGlobal('setTimeout', (run, wait) => wait ? undefined : timers.push(run))
  onTestFinished(() => vi.unstubAllGlobals())
  const state = shallowRef()
  let events = []
  const part = name => h({
    setup() {
      const deck = useDeck()
      return () => (events.push(`${name} ${deck.state.value?.status ?? 'blank'}`), h('p'))
    },
  })
  const page = {
    setup() {
      onMounted(() => state.value = { status: 'playing' })
      return () => h('main', [h(JoinsInTurn, { isLast: true }, () => part('controls')), h(JoinsInTurn, () => part('tools'))])
    },
  }
  const root = Object.assign(document.createElement('div'), { innerHTML: `<main>${'<!--[--><p></p><!--]-->'.repeat(2)}</main>` })
  const app = createSSRApp(() => h(Suspense, () => h(page))).provide(DECK, createDeck(state, {}))
  app.mount(root)
  onTestFinished(() => app.unmount())

  const tasks = []
  for (const run of timers) {
    run()
    await new Promise(resolve => realTimeout(resolve))
    if (events.length) tasks.push(events)
    events = []
  }
  expect(tasks).toEqual([['tools blank'], ['controls blank', 'controls playing'], ['tools playing']])
})
