<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { LICENSES_FILE } from '../../core/index.ts'

const { t } = useText()
const { baseUrl } = useAlbum()
</script>

<template>
  <!-- In a new tab, so that the music plays on -->
  <a
    class="licenses"
    :href="baseUrl + LICENSES_FILE"
    target="_blank"
  >{{ t('licenses') }}</a>
</template>

<style scoped>
.licenses {
  display: inline-flex;
  align-items: center;
  min-width: 44px;
  min-height: 44px;
  border-radius: 6px;
  color: var(--color-quiet);
  font-size: 0.8rem;
}

.licenses:hover {
  color: var(--color-text);
}
</style>
