<script setup lang="ts">
import { Keyboard, ListMusic, Maximize, Minimize } from '@lucide/vue'
import { useView } from '../../composables/useView.ts'
import IconButton from './IconButton.vue'
import VolumeControl from './VolumeControl.vue'

const { isQueueOpen, isFullscreen, canFullscreen, showQueue, showDialog, toggleFullscreen } = useView()
</script>

<template>
  <div class="tools">
    <VolumeControl class="volume" />
    <IconButton
      class="keys"
      label="Keys"
      :icon="Keyboard"
      aria-haspopup="dialog"
      @click="showDialog('keys')"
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
  </div>
</template>

<style scoped>
.tools {
  display: flex;
}

.volume {
  margin-inline-end: auto;
}

@media (any-hover: none) {
  .keys {
    display: none;
  }
}
</style>
