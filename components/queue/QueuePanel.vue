<script setup lang="ts">
import { Hand, X } from '@lucide/vue'
import { onBeforeUnmount, useTemplateRef } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import IconButton from '../player/IconButton.vue'
import SiteLink from '../site/SiteLink.vue'
import QueueList from './QueueList.vue'

const { state } = useDeck()
const { showQueue, showDialog } = useView()
const panel = useTemplateRef('panel')

const opener = document.activeElement as HTMLElement | null
onBeforeUnmount(() => {
  // A frame later, since the opener may be hidden until the panel is gone.
  if (panel.value!.contains(document.activeElement)) requestAnimationFrame(() => opener?.focus())
})
</script>

<template>
  <section
    ref="panel"
    class="queue"
    aria-labelledby="queue-heading"
    @keydown.esc="showQueue(false)"
  >
    <header>
      <h2
        id="queue-heading"
        class="eyebrow"
      >
        Queue
      </h2>
      <SiteLink
        :icon="Hand"
        aria-haspopup="dialog"
        @click="showDialog('deal')"
      >
        Deal by hand
      </SiteLink>
      <IconButton
        label="Close"
        :icon="X"
        @click="showQueue(false)"
      />
    </header>
    <QueueList v-if="state" />
  </section>
</template>

<style scoped>
.queue {
  position: relative;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--color-line);
  border-radius: 16px;
  background: var(--color-panel);
}

header {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 2px 6px 0 22px;
}

h2 {
  flex: 1;
  color: var(--color-accent);
}
</style>
