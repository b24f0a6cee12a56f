import { computed, type Ref } from 'vue'
import { rememberVolume } from '../../startup/settings.ts'
import type { Deck } from './useDeck.ts'

export interface VolumeControls {
  /** From 0 to 1 */
  volume: Readonly<Ref<number>>
  isMuted: Readonly<Ref<boolean>>
  setVolume: (volume: number) => void
  /** One step from the level that is set, also while that is muted */
  louder: () => void
  quieter: () => void
  toggleMute: () => void
}

export const VOLUME_STEP = 0.05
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
    louder: () => change(volume.value + VOLUME_STEP, false),
    quieter() {
      if (!isMuted.value) change(volume.value - VOLUME_STEP, false)
    },
    toggleMute: () => change(volume.value || VOLUME_AFTER_SILENCE, !isMuted.value),
  }
}
