<script setup lang="ts">
import { Keyboard, ListMusic, Maximize, Minimize, MoonStar, Share2 } from '@lucide/vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import IconButton from './IconButton.vue'
import VolumeControl from './VolumeControl.vue'

const { state } = useDeck()
const { isQueueOpen, isFullscreen, canFullscreen, showQueue, showDialog, toggleFullscreen } = useView()
</script>

<template>
  <fieldset
    class="tools"
    aria-label="Tools"
    :disabled="!state"
  >
    <VolumeControl class="volume" />
    <IconButton
      class="keys"
      label="Keys"
      :icon="Keyboard"
      aria-haspopup="dialog"
      @click="showDialog('keys')"
    />
    <IconButton
      :class="{ lit: state?.isSleepSet }"
      :label="state?.isSleepSet ? 'Sleep timer, on' : 'Sleep timer'"
      :icon="MoonStar"
      aria-haspopup="dialog"
      @click="showDialog('sleep')"
    />
    <IconButton
      label="Share"
      :icon="Share2"
      aria-haspopup="dialog"
      @click="showDialog('share')"
    />
    <IconButton
      v-if="canFullscreen"
      label="Fullscreen"
      :icon="isFullscreen ? Minimize : Maximize"
      :aria-pressed="isFullscreen"
      @click="toggleFullscreen"
    />
    <IconButton
      label="Queue"
      :icon="ListMusic"
      :aria-expanded="isQueueOpen"
      @click="showQueue(!isQueueOpen)"
    />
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

@media (any-hover: none) {
  .keys {
    display: none;
  }
}
</style>
