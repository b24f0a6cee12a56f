import { computed, type Ref, shallowRef, watch } from 'vue'
import { type CardView, unpackWaveform, type Waveform } from '../../../core/edit/index.ts'
import { ask, pathOfCard } from '../session/requests.ts'

export interface LoadedWaveform {
  waveform: Readonly<Ref<Waveform | undefined>>
  error: Readonly<Ref<string | undefined>>
}

/** The last one stays until the next has come, so that a rename or a passing error does not blank it. */
export function useWaveform(card: () => CardView | undefined): LoadedWaveform {
  const waveform = shallowRef<Waveform>()
  const error = shallowRef<string>()
  const path = computed(() => {
    const { file, audio } = card() ?? {}
    return file && audio && pathOfCard('waveform', file, audio)
  })
  watch(path, async (wanted) => {
    if (!wanted) return
    const loaded = await ask(wanted).then(response => response.arrayBuffer()).catch((failure: Error) => failure)
    if (path.value !== wanted) return
    waveform.value = loaded instanceof Error ? undefined : unpackWaveform(loaded)
    error.value = loaded instanceof Error ? loaded.message : undefined
  }, { immediate: true })
  return { waveform, error }
}
