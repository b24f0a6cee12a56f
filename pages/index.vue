<script setup lang="ts">
import TableRoom from '../components/site/TableRoom.vue'
import { useAlbum } from '../composables/album/useAlbum.ts'
import { usePageHead } from '../composables/album/usePageHead.ts'

const { album } = useAlbum()
usePageHead({ title: [album.title, album.artist].filter(Boolean).join(' · '), route: '/' })
</script>

<template>
  <TableRoom />
</template>
