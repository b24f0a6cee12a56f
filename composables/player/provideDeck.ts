import { onMounted, provide, type Ref, shallowRef } from 'vue'
import type { Card } from '../../core/album/pressed.ts'
import { createBrowserPlayer } from '../../core/playback/browser-player.ts'
import type { Player } from '../../core/playback/player.ts'
import type { Snapshot } from '../../core/playback/snapshot.ts'
import type { Mixer } from '../../core/sound/mixer.ts'
import type { Site } from '../album/useAlbum.ts'
import { COMMANDS, type Commands, createDeck, type Deck, DECK } from './useDeck.ts'
import { useEarlyPlay } from './useEarlyPlay.ts'
import { useNewRelease } from '../album/useNewRelease.ts'

/**
 * Call it once, above the pages: the player lives as long as the site is open.
 * @param firstOrder Asked once the page runs in a browser.
 */
export function provideDeck(site: Site, firstOrder: () => Card[] | undefined): { deck: Deck, mixer: Readonly<Ref<Mixer | undefined>> } {
  const state = shallowRef<Snapshot>()
  const mixer = shallowRef<Mixer>()
  let player: Player | undefined
  const takeEarlyPlay = useEarlyPlay()
  const lookForRelease = useNewRelease(site, cards => player!.changeDeck(cards))

  onMounted(() => {
    const context = takeEarlyPlay();
    ({ player, mixer: mixer.value } = createBrowserPlayer({ ...site, context, order: firstOrder(), onChange: snapshot => state.value = snapshot, onFailure: lookForRelease }))
    if (context) player.play()
  })

  const commands = Object.fromEntries(COMMANDS.map(name => [name, (...values: unknown[]) => player && Reflect.apply(player[name], player, values)]))
  const deck = createDeck(state, { ...commands as Omit<Commands, 'position'>, position: () => player?.position() ?? 0 })
  provide(DECK, deck)
  return { deck, mixer }
}
