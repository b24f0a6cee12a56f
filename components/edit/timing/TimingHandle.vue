<script setup lang="ts">
import { computed } from 'vue'
import { type HandleProps, useHandle } from '../../../composables/edit/timing/useHandle.ts'
import { lengthValue } from '../../../core/edit/index.ts'

const NAMES = { pickup: 'First downbeat', duration: 'Last bar line' }

const props = defineProps<HandleProps>()

const { value, range, time, isHeld, listeners } = useHandle(props)
const share = computed(() => props.zoom.shareOf(time.value))
const words = computed(() => {
  const written = lengthValue(value.value, props.master.tempo)
  if (!written) return 'No pickup'
  return typeof written === 'number' ? `${written.toFixed(3)} s` : written
})
</script>

<template>
  <div
    class="handle"
    :class="[handle, { held: isHeld, away: share < -0.001 || share > 1.001 }]"
    :style="{ left: `${100 * Math.max(0, Math.min(1, share))}%` }"
    role="slider"
    tabindex="0"
    :aria-label="NAMES[handle]"
    :aria-valuemin="range[0]"
    :aria-valuemax="range[1]"
    :aria-valuenow="value"
    :aria-valuetext="words"
    v-on="listeners"
  >
    <span class="flag">{{ words }}</span>
  </div>
</template>

<style scoped>
.handle {
  position: absolute;
  inset-block: 0;
  width: 28px;
  margin-left: -14px;
  outline: none;
  background: linear-gradient(var(--colour), var(--colour)) center / 2px 100% no-repeat;
  cursor: ew-resize;
  touch-action: none;
  forced-color-adjust: none;
}

.pickup {
  --colour: var(--color-pickup);
}

.duration {
  --colour: var(--color-text);
}

.away {
  opacity: 0;
  pointer-events: none;
}

.flag {
  position: absolute;
  top: 27px;
  padding: 3px 9px;
  background: var(--colour);
  box-shadow: 0 1px 5px rgb(0 0 0 / 55%);
  color: var(--color-table);
  font-size: 0.8rem;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.pickup .flag {
  left: 50%;
  border-radius: 0 7px 7px 0;
}

.duration .flag {
  right: 50%;
  border-radius: 7px 0 0 7px;
}

.handle:hover,
.held,
.handle:focus-visible {
  background-size: 4px 100%;
}

.handle:focus-visible .flag {
  outline: 2px solid #fff;
  outline-offset: 2px;
}
</style>
