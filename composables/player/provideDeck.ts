import { useEventListener } from '@vueuse/core'
import { onMounted, provide } from 'vue'
import type { Site } from '../album/useAlbum.ts'
import { COMMANDS, type Commands, createDeck, type Deck, DECK } from './useDeck.ts'

/** Joins the page to the player. Call it once, above the pages. */
export function provideDeck({ session, snapshot: state }: Site): Deck {
  const player = session?.player
  let timer: ReturnType<typeof setTimeout> | undefined

  function show(): void {
    clearTimeout(timer)
    timer = undefined
    state.value = player?.snapshot
  }

  // A press builds on what is shown, and the browser may hand it over ahead of any timer.
  useEventListener(['keydown', 'click'], () => timer && show(), { capture: true })

  // Not before, since the page must first match what was prerendered.
  onMounted(() => {
    session?.join()
    show()
    // In a task of its own. With the engine's work for the same change, it would be a long one.
    player?.subscribe(() => timer ??= setTimeout(show))
  })

  const commands = Object.fromEntries(COMMANDS.map(name =>
    [name, (...values: unknown[]) => player && Reflect.apply(player[name], player, values)])) as Commands
  const deck = createDeck(state, {
    ...commands,
    position: () => state.value ? commands.position() : 0,
    // Shown at once, since the next key press builds on it.
    reorder(order) {
      commands.reorder(order)
      show()
    },
  })
  provide(DECK, deck)
  return deck
}
