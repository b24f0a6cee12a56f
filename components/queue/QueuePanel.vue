<script setup lang="ts">
import { Hand } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import PanelFrame from '../site/PanelFrame.vue'
import SiteLink from '../site/SiteLink.vue'
import QueueList from './QueueList.vue'

const { t } = useText()
const { state } = useDeck()
const { showDialog } = useView()
</script>

<template>
  <PanelFrame name="queue">
    <template #header>
      <SiteLink
        class="by-hand"
        :icon="Hand"
        aria-haspopup="dialog"
        @click="showDialog('deal')"
      >
        {{ t('dealByHand') }}
      </SiteLink>
    </template>
    <QueueList v-if="state" />
  </PanelFrame>
</template>

<style scoped>
/* A longer language wraps here, and leaves the close button its room. */
header .by-hand {
  flex: 0 1 auto;
  letter-spacing: 0.1em;
  line-height: 1.2;
  text-align: start;
}
</style>
