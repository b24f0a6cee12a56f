<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import ToolButtons from './ToolButtons.vue'
import VolumeControl from './VolumeControl.vue'

const { t } = useText()
const { state } = useDeck()
</script>

<template>
  <fieldset
    class="tools"
    :aria-label="t('tools')"
    :disabled="!state"
  >
    <VolumeControl class="volume" />
    <ToolButtons :names="['lastOrder', 'saveData', 'sleep', 'share', 'together', 'fullscreen']" />
  </fieldset>
</template>

<style scoped>
.tools {
  display: flex;
}

.volume {
  margin-inline-end: auto;
  padding-inline-end: 14px;
}
</style>
