<script setup lang="ts">
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import MiniPlayer from './MiniPlayer.vue'
import PlayerNotice from './PlayerNotice.vue'

const { t } = useText()
const { heardTitle } = useDeck()
const { notices } = useNotice()
const offersResume = computed(() => notices.value.some(({ kind }) => kind === 'resume'))
</script>

<template>
  <aside
    class="dock"
    :aria-label="t('nowPlaying')"
  >
    <PlayerNotice />
    <!-- An offer to resume names another card than the one that lies ready, and takes its place. -->
    <MiniPlayer v-if="heardTitle || !offersResume" />
  </aside>
</template>

<style scoped>
.dock {
  position: sticky;
  z-index: 10;
  bottom: 0;
  width: min(100%, 460px);
  margin-inline: auto;
  padding: 0 10px max(10px, env(safe-area-inset-bottom));
}

@media (width <= 460px) {
  .dock {
    background: linear-gradient(transparent, var(--color-table) 70%);
  }
}

.dock :deep(:is(.notice, .mini-player)) {
  box-shadow: var(--shadow-resting);
}

/* On a phone held sideways it keeps to a corner. */
@media (height < 500px) and (aspect-ratio > 1.15) {
  .dock {
    width: 380px;
    margin-inline-end: env(safe-area-inset-right);
  }
}
</style>
