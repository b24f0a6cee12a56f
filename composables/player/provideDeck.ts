import { onMounted, provide, shallowRef } from 'vue'
import type { Snapshot } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'
import { COMMANDS, type Commands, createDeck, type Deck, DECK } from './useDeck.ts'

/** Joins the page to the player. Call it once, above the pages. */
export function provideDeck({ session }: Site): Deck {
  const state = shallowRef<Snapshot>()
  const player = session?.player
  // Not before, since the page must first match what was prerendered.
  onMounted(() => {
    session?.join()
    player?.subscribe(snapshot => state.value = snapshot)
  })

  const commands = Object.fromEntries(COMMANDS.map(name =>
    [name, (...values: unknown[]) => player && Reflect.apply(player[name], player, values)]))
  const position = (): number => player && state.value ? player.position() : 0
  const deck = createDeck(state, { ...commands as Omit<Commands, 'position'>, position })
  provide(DECK, deck)
  return deck
}
