import { inject, type InjectionKey, onMounted, provide, readonly, ref, type Ref, watch } from 'vue'
import type { Mixer } from '../../core/sound/mixer.ts'
import { recall, remember } from '../storage.ts'

export interface MixerControls {
  /** From 0 to 1 */
  volume: Readonly<Ref<number>>
  isMuted: Readonly<Ref<boolean>>
  setVolume: (volume: number) => void
  toggleMute: () => void
  tap: Mixer['tap']
}

export const MIXER: InjectionKey<MixerControls> = Symbol('mixer')

const STORAGE_KEY = 'shuffledeck:volume'
const VOLUME_AFTER_SILENCE = 0.5

export function provideMixer(mixer: Readonly<Ref<Mixer | undefined>>): MixerControls {
  const volume = ref(1)
  const isMuted = ref(false)

  function set(newVolume: number, muted: boolean): void {
    volume.value = Math.round(Math.min(1, Math.max(0, newVolume)) * 100) / 100
    isMuted.value = muted || volume.value === 0
  }

  function change(newVolume: number, muted: boolean): void {
    set(newVolume, muted)
    remember(STORAGE_KEY, { version: 1, volume: volume.value, muted: isMuted.value })
  }

  onMounted(() => {
    const saved = recall(STORAGE_KEY)
    set(typeof saved.volume === 'number' ? saved.volume : 1, saved.muted === true)
  })
  watch([mixer, volume, isMuted], () => mixer.value?.setVolume(isMuted.value ? 0 : volume.value))

  const controls: MixerControls = {
    volume: readonly(volume),
    isMuted: readonly(isMuted),
    setVolume: newVolume => change(newVolume, false),
    toggleMute: () => change(volume.value || VOLUME_AFTER_SILENCE, !isMuted.value),
    tap: options => mixer.value!.tap(options),
  }
  provide(MIXER, controls)
  return controls
}

export const useMixer = (): MixerControls => inject(MIXER)!
