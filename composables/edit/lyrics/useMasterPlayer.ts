import { onScopeDispose, readonly, ref, type Ref } from 'vue'
import { type Card, createPlayer, type Player, type Seconds } from '../../../core/index.ts'
import { takeTurnsWithOtherTabs } from '../../../startup/other-tabs.ts'
import { BASE_URL } from '../session/requests.ts'
import { useEditor } from '../session/useEditor.ts'

export interface MasterPlayer {
  isPlaying: Readonly<Ref<boolean>>
  play: (card: Card, from: Seconds) => void
  stop: () => void
  /** In the master, as it is heard. Undefined until it sounds. */
  position: () => Seconds | undefined
}

/** Plays a card's whole master once, from the start of its pickup to the end of its tail. */
export function useMasterPlayer(): MasterPlayer {
  const { pressed } = useEditor()
  const isPlaying = ref(false)
  let player: Player | undefined

  function play(card: Card, from: Seconds): void {
    const duration = (card.pickup ?? 0) + card.duration + card.tail
    const whole = { ...card, pickup: undefined, duration, tail: 0 }
    const album = { ...pressed.value!, cards: [whole] }
    if (!player) {
      player = createPlayer({ album, baseUrl: BASE_URL })
      takeTurnsWithOtherTabs(player, BASE_URL)
      player.subscribe(({ heard, status }) => {
        isPlaying.value = status === 'playing'
        if (isPlaying.value && heard.deal.follows) player!.pause()
      })
    }
    player.pause()
    player.changeAlbum(album)
    player.arrange([whole], Math.max(0, Math.min(from, duration - 1)))
    player.play()
  }

  onScopeDispose(() => player?.dispose())
  return {
    isPlaying: readonly(isPlaying),
    play,
    stop: () => player?.pause(),
    position: () => isPlaying.value && player!.onClock().cues.length ? player!.position() : undefined,
  }
}
