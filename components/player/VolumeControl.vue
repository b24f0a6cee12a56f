<script setup lang="ts">
import { Volume1, Volume2, VolumeX } from '@lucide/vue'
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useVolume, VOLUME_STEP } from '../../composables/player/useVolume.ts'
import IconButton from './IconButton.vue'
import TrackSlider from './TrackSlider.vue'

defineProps<{ hasWord?: boolean }>()

const { t, percent: spell } = useText()
const { volume, isMuted, setVolume, louder, toggleMute } = useVolume(useDeck())
const percent = computed(() => isMuted.value ? 0 : Math.round(volume.value * 100))

/** Muted, the slider rests at 0. One step up from there is meant as a step up from the level that is set. */
function set(level: number): void {
  if (isMuted.value && level === VOLUME_STEP) louder()
  else setVolume(level)
}
</script>

<template>
  <div class="volume">
    <IconButton
      :label="isMuted ? t('unmute') : t('mute')"
      :icon="isMuted ? VolumeX : volume < 0.5 ? Volume1 : Volume2"
      :has-word
      @click="toggleMute"
    />
    <TrackSlider
      :label="t('volume')"
      min="0"
      max="100"
      step="5"
      :value="percent"
      :value-text="spell(percent / 100)"
      dir="ltr"
      @drag="$event === undefined || setVolume($event)"
      @set="set($event / 100)"
    >
      <span
        class="line"
        :style="{ '--level': `${percent}%` }"
      />
    </TrackSlider>
  </div>
</template>

<style scoped>
.volume {
  display: flex;
  flex: 0 1 150px;
}

.line {
  position: relative;
  height: 2px;
  background: linear-gradient(90deg, var(--color-quiet) var(--level), var(--color-unloaded) 0);
}

.line::after {
  content: '';
  position: absolute;
  top: -4px;
  left: calc(var(--level) - 5px);
  width: 10px;
  height: 10px;
  border-radius: 50%;
  background: var(--color-quiet);
}

@media (forced-colors: active) {
  .line,
  .line::after {
    background: CanvasText;
    forced-color-adjust: none;
  }
}
</style>
