import { useIntervalFn } from '@vueuse/core'
import { type Ref, shallowRef } from 'vue'
import type { Seconds } from '../../core/index.ts'
import { hostClockOf } from '../../core/party/index.ts'
import { useAlbum } from '../album/useAlbum.ts'

const LOOK_MS = 200

/** The host's Unix time, in whole seconds */
export function useHostTime(): Readonly<Ref<Seconds>> {
  const clock = hostClockOf(useAlbum().baseUrl)
  const read = (): Seconds => Math.floor(clock.now() / 1000)
  const now = shallowRef(read())
  useIntervalFn(() => now.value = read(), LOOK_MS)
  return now
}
