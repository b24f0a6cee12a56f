import { onMounted, provide, shallowRef } from 'vue'
import type { Snapshot } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { COMMANDS, type Commands, createDeck, type Deck, DECK } from './useDeck.ts'

/** Joins the page to the player. Call it once, above the pages. */
export function provideDeck({ session }: Site): Deck {
  const state = shallowRef<Snapshot>()
  const player = session?.player
  let timer: ReturnType<typeof setTimeout> | undefined

  function show(): void {
    timer = void clearTimeout(timer)
    state.value = player?.snapshot
  }

  // Not before, since the page must first match what was prerendered.
  onMounted(() => {
    session?.join()
    player?.subscribe(({ front, heard }) => {
      // Cards move in a task of their own. With the engine's work for the same change, it would be a long one.
      if (front === state.value?.front && heard === state.value.heard) show()
      else timer ??= setTimeout(show)
    })
  })

  const commands = Object.fromEntries(COMMANDS.map(name =>
    [name, (...values: unknown[]) => player && Reflect.apply(player[name], player, values)]))
  const position = (): number => player && state.value ? player.position() : 0
  const deck = createDeck(state, { ...commands as Omit<Commands, 'position'>, position })
  provide(DECK, deck)
  return deck
}
