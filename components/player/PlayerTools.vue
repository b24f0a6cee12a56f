<script setup lang="ts">
import { Keyboard, Leaf, ListMusic, Maximize, Minimize, MoonStar, Share2 } from '@lucide/vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { rememberSavesData } from '../../startup/settings.ts'
import IconButton from './IconButton.vue'
import VolumeControl from './VolumeControl.vue'

const { state, setSavesData } = useDeck()
const { tell, dismiss } = useNotice()
const { isQueueOpen, isFullscreen, canFullscreen, showQueue, showDialog, toggleFullscreen } = useView()

const SAVING = { text: 'Saving data: the sound comes at a lower quality, and video faces stand still.' }

function toggleSavesData(): void {
  const savesData = !state.value?.savesData
  setSavesData(savesData)
  rememberSavesData(savesData)
  if (savesData) tell(SAVING)
  else dismiss(SAVING)
}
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
      label="Save data"
      :icon="Leaf"
      :aria-pressed="!!state?.savesData"
      @click="toggleSavesData"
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

/* The device's own buttons set the volume there. */
@media (width < 340px) {
  .volume :deep(.track-slider) {
    display: none;
  }
}

@media (any-hover: none) {
  .keys {
    display: none;
  }
}
</style>
