<script setup lang="ts">
import { NuxtLink } from '#components'
import { useAlbum } from '../../composables/album/useAlbum.ts'

/** A route of this site, or the whole address of another */
defineProps<{ to: string }>()

const { linkTo } = useAlbum()
</script>

<template>
  <NuxtLink :to="to.startsWith('/') ? to.replace(/^[^#]*/, linkTo) : to">
    <slot />
  </NuxtLink>
</template>
