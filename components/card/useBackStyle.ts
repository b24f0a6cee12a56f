import { createSharedComposable } from '@vueuse/core'
import { computed, type Ref, ref, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { hasAvif, type Picture, sourceSetOf, TABLE_SIZES } from '../../core/index.ts'

/** Lets the browser choose, as it does for the top card, so that nothing more is fetched. */
function chooseFile(picture: Picture, baseUrl: string, onChosen: (url: string) => void): void {
  const frame = document.createElement('picture')
  const source = { type: 'image/avif', sizes: TABLE_SIZES, srcset: sourceSetOf(picture, baseUrl, 'avif') }
  if (hasAvif(picture)) frame.append(Object.assign(document.createElement('source'), source))
  const image = frame.appendChild(document.createElement('img'))
  image.onload = () => onChosen(image.currentSrc)
  Object.assign(image, { sizes: TABLE_SIZES, srcset: sourceSetOf(picture, baseUrl, 'webp') })
}

/**
 * For the parent of elements with the class `plain-back`, which then show the deck's back.
 * A pile, a riffle or a fan has dozens of them, and a picture element in each would be slow to mount.
 */
export const useBackStyle = createSharedComposable((): Readonly<Ref<Record<string, string>>> => {
  const { album, baseUrl, snapshot } = useAlbum()
  const url = ref<string>()
  watch(() => snapshot.value && album.value.back?.sizes[0]!.file, (file) => {
    url.value = undefined
    if (file) chooseFile(album.value.back!, baseUrl, chosen => url.value = chosen)
  }, { immediate: true })
  return computed((): Record<string, string> => {
    if (!album.value.back) return {}
    const image = url.value ? `url("${url.value}")` : 'none'
    return { '--back': image, '--rim': album.value.back.rim ?? 'var(--color-stock)' }
  })
})
