<script setup lang="ts">
import { useElementSize, useMediaQuery } from '@vueuse/core'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { afterMotion } from '../../composables/table/timing.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useIsLive } from '../../composables/player/useWhilePlaying.ts'
import { bandLevels, drawHalo, HALO_MARGIN } from './halo.ts'

/** Each frame redraws the whole table. A timer, since a wait for the next animation frame costs nearly as much as one. */
const FRAME_MS = 1000 / 15

const { tap } = useDeck()
const isLive = useIsLive()
const prefersStillness = useMediaQuery('(prefers-reduced-motion: reduce)')
const isWanted = computed(() => isLive.value && !prefersStillness.value)
const isShown = ref(false)
watch(isWanted, (wanted, _, onCleanup) => {
  if (wanted) afterMotion(() => isShown.value = true, onCleanup)
  else isShown.value = false
}, { immediate: true })
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
/** Its frames go straight to the screen, and the page's own layers are not worked through for each. */
let surface: OffscreenCanvas | undefined

// While it is not shown there is no analyser, and no frame is asked for.
watch([isShown, width], (_, __, onCleanup) => {
  if (!isShown.value || !canvas.value) return
  const scale = Math.min(devicePixelRatio, 2)
  surface ??= canvas.value.transferControlToOffscreen()
  const pen = Object.assign(surface, { width: width.value * scale, height: height.value * scale }).getContext('2d')!
  pen.globalAlpha = 0.62
  pen.fillStyle = getComputedStyle(canvas.value).color
  const { analyser, close } = tap({ fftSize: 4096, smoothingTimeConstant: 0.5, minDecibels: -88, maxDecibels: -22 })
  const spectrum = new Uint8Array(analyser.frequencyBinCount)
  const timer = setInterval(() => {
    analyser.getByteFrequencyData(spectrum)
    drawHalo(pen, bandLevels(spectrum, analyser.context.sampleRate / analyser.fftSize))
  }, FRAME_MS)
  onCleanup(() => {
    clearInterval(timer)
    close()
  })
})
</script>

<template>
  <canvas
    ref="canvas"
    class="halo"
    :class="{ shown: isShown }"
    :style="{ '--margin': HALO_MARGIN }"
    aria-hidden="true"
  />
</template>

<style scoped>
.halo {
  --reach: calc(var(--card-width) * var(--margin));

  position: absolute;
  inset: calc(-1 * var(--reach));
  width: calc(100% + 2 * var(--reach));
  height: calc(100% + 2 * var(--reach));
  color: var(--color-accent);
  image-rendering: pixelated;
  opacity: 0;
  transition: opacity 0.5s;
}

.shown {
  opacity: 1;
}
</style>
