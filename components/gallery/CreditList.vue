<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import type { Credit } from '../../core/index.ts'

defineProps<{ credits: Credit[] }>()

const { album } = useAlbum()
const { t } = useText()
</script>

<template>
  <section class="credits">
    <h2 class="eyebrow">
      {{ t('credits') }}
    </h2>
    <ul :lang="album.lang">
      <li
        v-for="({ role, name }, index) in credits"
        :key="index"
      >
        <bdi
          v-if="role"
          class="role"
        >{{ role }}</bdi> <bdi>{{ name }}</bdi>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.credits {
  overflow-wrap: anywhere;
}

h2 {
  margin-bottom: 8px;
  color: var(--color-accent);
}

ul {
  padding: 0;
  line-height: 1.6;
  list-style: none;
}

.role {
  margin-inline-end: 0.4em;
  color: var(--color-quiet);
}
</style>
