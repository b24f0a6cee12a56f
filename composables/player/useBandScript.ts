import { onMounted, watch } from 'vue'
import { cardAt } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import type { View } from '../view/useView.ts'
import { followListening, isSounding, type ListenerEvent } from './listenerEvents.ts'

/** Sends the `shuffledeck` event, and loads the band's own module once the first sound is heard. */
export function useBandScript({ album, baseUrl, session }: Site, { dialog }: View): void {
  /** Events wait here until the module listens, or it would miss the very first play. */
  let waiting: ListenerEvent[] | undefined = album.value.script ? [] : undefined
  let isRequested = false

  function send(detail: ListenerEvent): void {
    if (waiting) waiting.push(detail)
    // Afterwards, so that no listener runs inside one of the player's steps.
    else setTimeout(() => dispatchEvent(new CustomEvent('shuffledeck', { detail })))
  }

  async function load(script: string): Promise<void> {
    isRequested = true
    // A blocker may refuse it, or it may throw. The music owes it nothing.
    await import(/* @vite-ignore */ baseUrl + script).catch(error => console.warn(error))
    const missed = waiting ?? []
    waiting = undefined
    missed.forEach(send)
  }

  onMounted(() => {
    const follow = followListening(send)
    session?.player.subscribe((snapshot) => {
      const { script } = snapshot.album
      follow(snapshot)
      if (script && !isRequested && isSounding(snapshot)) void load(script)
    })
  })
  watch(dialog, name => name === 'share' && send({ type: 'share', card: cardAt(session!.player.snapshot.heard).slug }))
}
