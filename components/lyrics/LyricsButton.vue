<script setup lang="ts">
// In the table's free corner, so that the card keeps its size.
import { MicVocal } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useLyricsOffer } from '../../composables/lyrics/useLyricsOffer.ts'
import { useView } from '../../composables/view/useView.ts'

const { t } = useText()
const { panel, togglePanel } = useView()
const { hasWords, isInReach } = useLyricsOffer()
</script>

<template>
  <button
    v-if="hasWords || panel === 'lyrics'"
    class="lyrics-button"
    :class="{ 'wide-only': !isInReach }"
    type="button"
    :aria-expanded="panel === 'lyrics'"
    @click="togglePanel('lyrics')"
  >
    <MicVocal
      :size="19"
      :stroke-width="1.5"
      aria-hidden="true"
    />
    {{ t('lyrics') }}
  </button>
</template>

<style scoped>
button {
  position: absolute;
  z-index: 250;
  inset-block-end: 0;
  inset-inline-end: 4px;
  display: grid;
  gap: 2px;
  place-content: center;
  place-items: center;
  min-width: 52px;
  min-height: 48px;
  border-radius: 12px;
  font-size: 0.74rem;
  line-height: 1.1;
  cursor: pointer;
}

svg {
  color: var(--color-accent);
}

[aria-expanded='true'] {
  background: var(--color-hover);
}

@media (hover: hover) {
  button:hover {
    background: var(--color-line);
  }
}

@container (width >= 640px) and (aspect-ratio >= 1.1) {
  button {
    inset-inline-end: 12px;
    grid-auto-flow: column;
    gap: 10px;
    min-height: 44px;
    padding-inline: 16px 20px;
    border-radius: 22px;
    box-shadow: inset 0 0 0 1px var(--color-track);
    font-size: 0.95rem;
  }
}
</style>
