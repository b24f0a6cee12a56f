<script setup lang="ts">
import { FileText } from '@lucide/vue'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { pageRoute } from '../../core/index.ts'
import LinkRow from '../gallery/LinkRow.vue'

const { most } = defineProps<{ most?: number }>()

const { album } = useAlbum()
const { t } = useText()
const links = computed(() =>
  album.value.pages?.slice(0, most).map(page => ({ title: page.title, to: pageRoute(page) })))
</script>

<template>
  <LinkRow
    v-if="links"
    :links
    :label="t('pages')"
    :icon="FileText"
  />
</template>
