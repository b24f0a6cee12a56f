// The preview's page is built for any album, so its own text comes with the album, and may change with each save.
import { computed, shallowRef } from 'vue'
import type { PreviewAlbum } from './useLiveAlbum.ts'
import { createText, type Text } from '../../text/format.ts'
import type { Wording } from '../../text/wording.ts'

export const previewWording = shallowRef<Wording>()

export function createPreviewText({ wording }: PreviewAlbum): Text {
  previewWording.value = wording
  const text = computed(() => createText(previewWording.value!))
  return { ...text.value, t: (name, values) => text.value.t(name, values) }
}
