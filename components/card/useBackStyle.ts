import { createSharedComposable } from '@vueuse/core'
import { type Ref, ref, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { DeckBack } from '../../table/deck-back.ts'

/** The `backStyle` of the album that is playing */
export const useBackStyle = createSharedComposable((): Readonly<Ref<string>> => {
  const { album, baseUrl } = useAlbum()
  const style = ref('')
  watch(() => album.value.back?.sizes[0]!.file, async () => {
    const back = new DeckBack(album.value.back, baseUrl)
    style.value = back.style
    await back.settled
    if (back.isOf(album.value.back)) style.value = back.style
  }, { immediate: true })
  return style
})
