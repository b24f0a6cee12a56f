import { computed, type Ref } from 'vue'
import { rememberVolume } from '../../startup/settings.ts'
import type { Deck } from './useDeck.ts'

export interface VolumeControls {
  /** From 0 to 1 */
  volume: Readonly<Ref<number>>
  isMuted: Readonly<Ref<boolean>>
  setVolume: (volume: number) => void
  toggleMute: () => void
}

const VOLUME_AFTER_SILENCE = 0.5

export function useVolume(deck: Deck): VolumeControls {
  const volume = computed(() => deck.state.value?.volume ?? 1)
  const isMuted = computed(() => !!deck.state.value?.isMuted)

  function change(wanted: number, muted: boolean): void {
    const level = Math.round(Math.min(1, Math.max(0, wanted)) * 100) / 100
    deck.setVolume(level)
    deck.setMuted(muted || level === 0)
    rememberVolume(level, muted || level === 0)
  }

  return {
    volume,
    isMuted,
    setVolume: wanted => change(wanted, false),
    toggleMute: () => change(volume.value || VOLUME_AFTER_SILENCE, !isMuted.value),
  }
}
