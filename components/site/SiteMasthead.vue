<script setup lang="ts">
import { useAlbum } from '../../composables/useAlbum.ts'

const { album } = useAlbum()
</script>

<template>
  <header class="masthead">
    <h1>{{ album.title }}</h1>
    <p
      v-if="album.artist"
      class="eyebrow"
    >
      {{ album.artist }}
    </p>
  </header>
</template>

<style scoped>
.masthead {
  text-align: center;
}

h1 {
  font: 420 1.2rem / 1.3 var(--font-display);
}

p {
  color: var(--color-quiet);
}
</style>
