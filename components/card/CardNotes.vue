<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import type { Card } from '../../core/index.ts'

defineProps<{ card: Card }>()

const { album } = useAlbum()
const { t, length } = useText()
</script>

<template>
  <div class="notes">
    <div
      class="slip"
      tabindex="0"
      data-own-keys
      role="group"
      :aria-label="t('notes')"
    >
      <p
        class="title"
        dir="auto"
      >
        {{ card.title }}
      </p>
      <p
        v-if="card.notes"
        class="text lines"
        :lang="album.lang"
        dir="auto"
      >
        {{ card.notes }}
      </p>
      <p class="length">
        {{ length(card.duration) }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.notes {
  position: absolute;
  inset: 0;
  display: grid;
  place-items: center;
  container-type: size;
}

.slip {
  width: 84cqw;
  max-height: 82cqh;
  padding: 9cqw 6cqw 8cqw;
  overflow: hidden auto;
  border-radius: 1.6cqw;

  /* A shadow at the foot shows that there is more. The paper that scrolls with the words covers it at their end. */
  background:
    linear-gradient(transparent, var(--color-stock) 40%) bottom / 100% 30cqw no-repeat local,
    linear-gradient(transparent, color-mix(in srgb, var(--color-ink) 45%, transparent)) bottom / 100% 14cqw no-repeat,
    var(--color-stock);
  box-shadow: inset 0 0 0 1.6cqw var(--color-stock), inset 0 0 0 1.9cqw var(--color-ink), 0 0 6cqw rgb(0 0 0 / 55%);
  color: var(--color-ink);
  text-align: center;
  overflow-wrap: anywhere;
  scrollbar-width: thin;

  /* Long notes scroll. A sideways drag still belongs to the card. */
  touch-action: pan-y;
}

.title {
  font: 500 7.6cqw / 1.1 var(--font-display);
  text-wrap: balance;
}

.text {
  margin-top: 5cqw;
  font-size: max(4.1cqw, 12px);
  line-height: 1.45;
  text-wrap: pretty;
}

.length {
  margin-top: 5cqw;
  font-size: max(3.6cqw, 11px);
  letter-spacing: 0.16em;
}
</style>
