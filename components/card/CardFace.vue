<script setup lang="ts">
import { useTimeoutFn } from '@vueuse/core'
import { defineAsyncComponent, h, onMounted, ref, type VNode, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Card } from '../../core/index.ts'
import { ART_PATIENCE_MS, faceMarkup, type FaceOptions } from '../../table/card-markup.ts'
import MovingArt from './MovingArt.vue'

// A published site has no card that is not out, and leaves this code out.
const HeldMark = import.meta.env.SHUFFLEDECK_PREVIEW && defineAsyncComponent(() => import('../preview/HeldMark.vue'))

const { card, sizes, lazy, mayMove } = defineProps<{ card: Card, sizes?: string, lazy?: boolean, mayMove?: boolean }>()

const { baseUrl } = useAlbum()
const art = ref<FaceOptions<VNode>['art']>()
const patience = useTimeoutFn(() => art.value = 'late', ART_PATIENCE_MS, { immediate: false })
onMounted(() => lazy || patience.start())
watch(() => card.front?.sizes[0]!.file, () => art.value = undefined)

function settleArt({ type, target }: Event): void {
  if (!(target instanceof HTMLImageElement)) return
  patience.stop()
  art.value = type === 'error' ? 'missing' : undefined
}

function markup(): VNode {
  const video = mayMove && card.video ? h(MovingArt, { key: card.video.mp4, card }) : undefined
  return faceMarkup<VNode>(h, card, { baseUrl, sizes, lazy, art: art.value, video })
}
</script>

<template>
  <component
    :is="markup()"
    @load.capture="settleArt"
    @error.capture="settleArt"
  />
  <HeldMark
    v-if="HeldMark && card.heldUntil"
    :until="card.heldUntil"
  />
</template>
