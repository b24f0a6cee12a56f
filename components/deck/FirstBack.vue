<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Picture } from '../../core/index.ts'
import CardBack from '../card/CardBack.vue'

// The back of a card in the first paint. Its picture is lazy, so that it can wait for the first sound.
const { picture } = defineProps<{ picture?: Picture }>()

const { album } = useAlbum()
const back = useTemplateRef('back')
const loaded = ref<string>()
const file = computed(() => picture?.sizes[0]!.file)
const placeholder = computed(() => loaded.value === file.value ? undefined : album.value.back?.placeholder)

function checkLoaded(): void {
  if ((back.value?.$el as HTMLElement | undefined)?.querySelector('img')?.naturalWidth) loaded.value = file.value
}

// The picture may have come before Vue did.
onMounted(checkLoaded)
</script>

<template>
  <CardBack
    ref="back"
    :picture
    lazy
    :style="placeholder && { backgroundImage: `url(${placeholder})` }"
    @load.capture="checkLoaded"
  />
</template>
