import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp, h, nextTick, provide, shallowRef } from 'vue'
import { createSite, SITE } from '../../composables/album/useAlbum.ts'
import { usePartyLink } from '../../composables/party/usePartyLink.ts'
import { DECK } from '../../composables/player/useDeck.ts'
import { readInvitation } from '../../core/party/index.ts'
import { silentCard } from '../support/silent-album.ts'

vi.mock('../../composables/party/useParty.ts', () => ({
  useParties: () => ({ state: { value: { phase: 'none' } }, commandsFrom: () => commands }),
}))
const commands = vi.hoisted(() => ({ invite: vi.fn(), join: vi.fn() }))

test('"Now" is still to come however long the dialog is open, and stays once the link is sent', async () => {
  vi.useFakeTimers()
  vi.stubGlobal('fetch', () => Promise.reject(new TypeError('Failed to fetch')))
  onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()))
  const cards = [silentCard(0, 10)]
  let link
  const Dialog = { setup: () => void (link = usePartyLink()), render: () => null }
  const app = createApp({
    setup() {
      provide(SITE, createSite({ cards }, '/', { lookForRelease() {} }))
      provide(DECK, { order: shallowRef(cards) })
      return () => h(Dialog)
    },
  })
  app.mount(document.createElement('div'))
  onTestFinished(() => app.unmount())

  for (let step = 0; step < 20; step++) {
    await vi.advanceTimersByTimeAsync(7000)
    await nextTick()
    const ahead = readInvitation(link.fragment.value).start - Date.now() / 1000
    expect([ahead > 43, ahead <= 60]).toEqual([true, true])
  }
  const sent = link.fragment.value
  link.noteSent()
  await vi.advanceTimersByTimeAsync(100_000)
  link.join()
  expect([link.fragment.value, commands.invite.mock.lastCall, commands.join.mock.calls.length]).toEqual([sent, [sent], 1])
})
