<script setup lang="ts">
import { ref, watch } from 'vue'

// A native range, unseen, over a drawing: keys and screen readers get the real control.
// The pointer is followed here, since iOS moves a range only by its thumb.

defineOptions({ inheritAttrs: false })
const { subject } = defineProps<{
  label: string
  valueText: string
  /** What it is a slider of. If that changes in mid-drag, the drag is dropped. */
  subject?: string | number
}>()
const emit = defineEmits<{
  /** The pointer was released this share of the way along. */
  pick: [share: number]
  /** It is dragging there, or no longer dragging. */
  drag: [share: number | undefined]
  /** A key or an assistive tool set the range's value. */
  set: [value: number]
}>()

const ECHO_MS = 80

const isDragging = ref(false)
const hovered = ref<number>()
let isPressed = false
let releasedAt = -Infinity

function shareAt({ clientX, currentTarget }: PointerEvent): number {
  const { left, width } = (currentTarget as Element).getBoundingClientRect()
  return Math.min(1, Math.max(0, (clientX - left) / width))
}

function onDown(event: PointerEvent): void {
  if (event.button !== 0) return
  isPressed = true
  isDragging.value = true;
  (event.currentTarget as Element).setPointerCapture(event.pointerId)
  onMove(event)
}

function onMove(event: PointerEvent): void {
  hovered.value = shareAt(event)
  if (isDragging.value) emit('drag', hovered.value)
}

function onEnd(event: PointerEvent): void {
  if (!isPressed) return
  isPressed = false
  releasedAt = event.timeStamp
  if (isDragging.value && event.type === 'pointerup') emit('pick', shareAt(event))
  dropDrag()
}

function dropDrag(): void {
  isDragging.value = false
  emit('drag', undefined)
}

watch(() => subject, dropDrag)

function onInput({ target, timeStamp }: Event): void {
  const isFromPointer = isPressed || timeStamp - releasedAt <= ECHO_MS
  if (!isFromPointer) emit('set', (target as HTMLInputElement).valueAsNumber)
}
</script>

<template>
  <div class="track-slider">
    <div
      class="drawing"
      aria-hidden="true"
    >
      <slot />
    </div>
    <input
      v-bind="$attrs"
      type="range"
      :aria-label="label"
      :aria-valuetext="valueText"
      @pointerdown="onDown"
      @pointermove="onMove"
      @pointerup="onEnd"
      @pointercancel="onEnd"
      @pointerleave="hovered = undefined"
      @input="onInput"
    >
    <span
      v-if="hovered !== undefined && $slots.tip"
      class="tip"
      :style="{ '--at': `${hovered * 100}%` }"
      aria-hidden="true"
    ><slot
      name="tip"
      :share="hovered"
    /></span>
  </div>
</template>

<style scoped>
.track-slider {
  position: relative;
  flex: 1;
  min-width: 44px;
  height: 44px;
  border-radius: 6px;
}

.track-slider:has(:focus-visible) {
  outline: var(--focus-ring);
  outline-offset: 2px;
}

.drawing,
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.drawing {
  display: grid;
  grid-template: 100% / 100%;
  align-items: center;
}

input {
  appearance: none;
  opacity: 0;
  cursor: pointer;
  touch-action: none;
}

.tip {
  position: absolute;
  z-index: 500;
  bottom: 100%;
  left: var(--at);
  max-width: 100%;
  padding: 3px 9px;
  overflow: hidden;
  border-radius: 5px;
  background: var(--color-stock);
  color: var(--color-ink);
  font-size: 0.8rem;
  text-overflow: ellipsis;
  white-space: nowrap;
  translate: calc(-1 * var(--at));
  pointer-events: none;
}
</style>
