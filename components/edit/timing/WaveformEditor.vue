<script setup lang="ts">
import { Maximize2, ZoomIn, ZoomOut } from '@lucide/vue'
import { useElementSize, useEventListener, useRafFn } from '@vueuse/core'
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue'
import type { Timing } from '../../../composables/edit/timing/useTiming.ts'
import { useZoom } from '../../../composables/edit/timing/useZoom.ts'
import { gridLines, type Handle, spanOf, type TimedMaster, type Waveform } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import IconButton from '../../player/IconButton.vue'
import { drawScene, HEIGHTS, type Lane } from './drawWaveform.ts'
import TimingHandle from './TimingHandle.vue'

const HANDLES: Handle[] = ['pickup', 'duration']

const props = defineProps<{
  waveform: Waveform
  master: TimedMaster
  timing: Timing
  partner?: Lane
  /** From this master's start, while the loop plays */
  playhead?: () => Seconds | undefined
}>()
defineEmits<{ seek: [time: Seconds] }>()

const stage = useTemplateRef('stage')
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(stage)
const zoom = useZoom(stage, () => props.master.length)
const { view, whole, isZoomed } = zoom
const timed = computed(() => props.timing.timing.value)

watchPostEffect(() => {
  const lines = gridLines(view.value, timed.value.pickup, width.value, props.master.tempo)
  const own = { waveform: props.waveform, timing: timed.value, start: 0 }
  if (!canvas.value || !width.value || !height.value) return
  drawScene(canvas.value, { view: view.value, lines, own, partner: props.partner })
})

const playheadAt = ref<number>()
const frames = useRafFn(() => playheadAt.value = zoom.shareOf(props.playhead?.() ?? NaN), { immediate: false })
watchPostEffect(() => props.playhead ? frames.resume() : frames.pause())

/** The buttons and the keys zoom on the handle that was last used, while it is in view. */
const lastHandle = ref<Handle>('duration')
function zoomBy(factor: number): void {
  const time = timed.value.pickup + (lastHandle.value === 'duration' ? timed.value.duration : 0)
  const isInView = zoom.shareOf(time) >= 0 && zoom.shareOf(time) <= 1.001
  zoom.zoom(factor, isInView ? time : (view.value.from + view.value.until) / 2)
}

useEventListener(stage, 'keydown', ({ key, ctrlKey, metaKey }) => {
  const factor = { '+': 2, '=': 2, '-': 0.5 }[key]
  if (factor && !ctrlKey && !metaKey) zoomBy(factor)
})
</script>

<template>
  <div class="waveform">
    <div
      ref="stage"
      class="stage"
    >
      <canvas
        ref="canvas"
        role="img"
        aria-label="The master's waveform"
        @click="$emit('seek', zoom.timeAt($event.clientX))"
      />
      <p
        class="partner aside"
        :style="{ bottom: `${HEIGHTS.partner / 2}px` }"
      >
        <slot name="partner" />
      </p>
      <i
        v-if="playhead && playheadAt! >= 0 && playheadAt! <= 1"
        class="playhead"
        :style="{ left: `${100 * playheadAt!}%` }"
      />
      <TimingHandle
        v-for="handle in HANDLES"
        :key="handle"
        :handle
        :master
        :timing
        :zoom
        @focusin="lastHandle = handle"
      />
    </div>
    <div class="tools">
      <slot />
      <input
        v-if="isZoomed"
        type="range"
        aria-label="Scroll the waveform"
        :min="whole.from"
        :max="whole.until - spanOf(view)"
        step="any"
        :value="view.from"
        @input="zoom.scrollTo(($event.target as HTMLInputElement).valueAsNumber)"
      >
      <p
        v-else
        class="aside hint needs-keyboard"
      >
        Drag a handle, or use the arrow keys. Hold Shift to leave the grid.
      </p>
      <div class="zooms">
        <IconButton
          label="Zoom out"
          :icon="ZoomOut"
          data-repeats
          @click="zoomBy(0.5)"
        />
        <IconButton
          label="Zoom in"
          :icon="ZoomIn"
          data-repeats
          @click="zoomBy(2)"
        />
        <IconButton
          label="Show all of the master"
          :icon="Maximize2"
          @click="zoom.showAll"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  height: var(--waveform-height);
  user-select: none;
}

canvas {
  display: block;
  width: 100%;
  height: 100%;
  border-radius: 4px;
  background: var(--color-table);
  cursor: text;
}

.partner {
  position: absolute;
  left: 50%;
  max-width: max(30%, 11em);
  padding: 1px 10px;
  overflow: hidden;
  border-radius: 6px;
  background: var(--color-table);
  font-size: 0.82rem;
  text-overflow: ellipsis;
  white-space: nowrap;
  translate: -50% 50%;
  pointer-events: none;
}

.playhead {
  position: absolute;
  inset-block: 0;
  width: 2px;
  margin-left: -1px;
  background: #fff;
  box-shadow: 0 0 6px #000;
  pointer-events: none;
}

.tools {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  column-gap: 20px;
  margin-bottom: -8px;
}

input {
  flex: 1 1 120px;
  height: 24px;
}

.zooms {
  display: flex;
  margin-inline: auto -10px;
}

@media (width < 960px) {
  .hint {
    display: none;
  }
}
</style>
