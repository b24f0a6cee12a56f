<script setup lang="ts">
import TableRoom from '../components/site/TableRoom.vue'
import { useAlbum } from '../composables/album/useAlbum.ts'
import { usePageHead } from '../composables/album/usePageHead.ts'
import { joinIsolated } from '../text/direction.ts'

const { album } = useAlbum()
usePageHead({ title: joinIsolated(album.title, album.artist), route: '/' })
</script>

<template>
  <TableRoom />
</template>
