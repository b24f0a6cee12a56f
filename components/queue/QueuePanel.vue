<script setup lang="ts">
import { Hand, X } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useFocusReturn } from '../../composables/view/useFocusReturn.ts'
import { useView } from '../../composables/view/useView.ts'
import IconButton from '../player/IconButton.vue'
import SiteLink from '../site/SiteLink.vue'
import QueueList from './QueueList.vue'

const { t } = useText()
const { state } = useDeck()
const { showPanel, showDialog } = useView()
useFocusReturn(useTemplateRef('panel'))
</script>

<template>
  <section
    ref="panel"
    class="queue"
    aria-labelledby="queue-heading"
  >
    <header>
      <h2
        id="queue-heading"
        class="eyebrow"
      >
        {{ t('queue') }}
      </h2>
      <SiteLink
        class="by-hand"
        :icon="Hand"
        aria-haspopup="dialog"
        @click="showDialog('deal')"
      >
        {{ t('dealByHand') }}
      </SiteLink>
      <IconButton
        :label="t('close')"
        :icon="X"
        @click="showPanel()"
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
  padding-block-start: 2px;
  padding-inline: 22px 6px;
}

h2 {
  flex: 1;
  color: var(--color-accent);
}

/* A longer language wraps here, and leaves the close button its room. */
header .by-hand {
  flex: 0 1 auto;
  letter-spacing: 0.1em;
  line-height: 1.2;
  text-align: start;
}
</style>
