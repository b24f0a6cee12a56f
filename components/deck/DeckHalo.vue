<script setup lang="ts">
import { useElementSize, useElementVisibility, useMediaQuery } from '@vueuse/core'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { afterMotion } from '../../composables/table/timing.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useIsLive } from '../../composables/player/useWhilePlaying.ts'
import { bandsOf, drawHalo, HALO_MARGIN, levelOf, raysIn } from './halo.ts'

/** Each frame redraws the whole table. A timer, since waiting for an animation frame costs nearly as much as one. */
const FRAME_MS = 1000 / 15

const { tap } = useDeck()
const canvas = useTemplateRef('canvas')
const isLive = useIsLive()
/** Not under the spread, nor in an embed that has been scrolled away */
const isInView = useElementVisibility(canvas)
const prefersStillness = useMediaQuery('(prefers-reduced-motion: reduce)')
const isWanted = computed(() => isLive.value && isInView.value && !prefersStillness.value)
const isShown = ref(false)
watch(isWanted, (wanted, _, onCleanup) => {
  if (wanted) afterMotion(() => isShown.value = true, onCleanup)
  else isShown.value = false
}, { immediate: true })
const { width, height } = useElementSize(canvas)
/** Its frames go straight to the screen, and the page's own layers are not worked through for each. */
let surface: OffscreenCanvas | undefined

// While it is not shown there is no analyser, and no frame is asked for.
watch([isShown, width, height], (_, __, onCleanup) => {
  if (!isShown.value || !canvas.value) return
  const scale = Math.min(devicePixelRatio, 2)
  surface ??= canvas.value.transferControlToOffscreen()
  const pen = Object.assign(surface, { width: width.value * scale, height: height.value * scale }).getContext('2d')!
  pen.globalAlpha = 0.62
  pen.fillStyle = getComputedStyle(canvas.value).color
  const { analyser, close } = tap({ fftSize: 4096, smoothingTimeConstant: 0.5, minDecibels: -88, maxDecibels: -22 })
  const rays = raysIn(surface)
  const bands = bandsOf(analyser.context.sampleRate / analyser.fftSize)
  // The analyser works out decibels only for as many bins as it is given.
  const spectrum = new Uint8Array(bands.at(-1)!.lastBin + 1)
  const timer = setInterval(() => {
    analyser.getByteFrequencyData(spectrum)
    drawHalo(pen, rays, bands.map(band => levelOf(band, spectrum)))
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

  /* The band's name lies above the table. */
  --reach-above: min(var(--reach), (100cqh - var(--card-height)) / 2);

  position: absolute;
  inset: calc(-1 * var(--reach-above)) calc(-1 * var(--reach)) calc(-1 * var(--reach));
  width: calc(100% + 2 * var(--reach));
  height: calc(100% + var(--reach) + var(--reach-above));
  color: var(--color-accent);
  image-rendering: pixelated;
  opacity: 0;
  transition: opacity 0.5s;
}

.shown {
  opacity: 1;
}
</style>
