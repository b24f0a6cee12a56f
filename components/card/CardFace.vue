<script setup lang="ts">
import { computed, defineAsyncComponent, onMounted, onUnmounted, ref } from 'vue'
import { type Card, hueOf, layoutOf } from '../../core/index.ts'
import CardArt from './CardArt.vue'

// A published site has no card that is not out, and leaves this code out.
const HeldMark = import.meta.env.SHUFFLEDECK_PREVIEW && defineAsyncComponent(() => import('../preview/HeldMark.vue'))

const PATIENCE_MS = 400

// press/print/title-face.ts draws the same for paper.
const props = defineProps<{ card: Card, sizes?: string, lazy?: boolean, mayMove?: boolean }>()

const layout = computed(() => props.card.front && layoutOf(props.card.front.aspect, props.card.fit))
const hasFullArt = computed(() => !!layout.value && layout.value !== 'framed')
const hasCaption = computed(() => layout.value === 'cropped' && props.card.caption)
const isLong = computed(() => props.card.title.length > 28)
/** Setting a title under art is slow and for nothing. So it is set only if the art fails, or is long in coming. */
const isArtLate = ref(false)
let timer: ReturnType<typeof setTimeout> | undefined
const stopWaiting = (): void => clearTimeout(timer)
onMounted(() => timer = props.lazy ? undefined : setTimeout(() => isArtLate.value = true, PATIENCE_MS))
onUnmounted(stopWaiting)

function onArtLoaded(): void {
  stopWaiting()
  // Art that is shown whole leaves some of the card uncovered.
  isArtLate.value &&= layout.value === 'cropped'
}
</script>

<template>
  <div
    class="face"
    :class="{ titled: !hasFullArt || isArtLate || hasCaption }"
    @load.capture="onArtLoaded"
    @error.capture="isArtLate = true"
  >
    <div
      v-if="!hasFullArt || isArtLate"
      class="plate"
      :style="{ '--hue': hueOf(card.slug) }"
    >
      <div class="window">
        <CardArt
          v-if="layout === 'framed'"
          v-bind="props"
        />
      </div>
      <p
        class="title"
        dir="auto"
        :class="{ long: isLong }"
        aria-hidden="true"
      >
        {{ card.title }}
      </p>
    </div>
    <CardArt
      v-if="hasFullArt"
      :class="{ bleed: layout === 'cropped' }"
      :style="layout === 'cropped' && card.focus && { '--focus': `${card.focus[0]}% ${card.focus[1]}%` }"
      v-bind="props"
    />
    <p
      v-if="hasCaption"
      class="title caption"
      dir="auto"
      :class="{ long: isLong }"
      aria-hidden="true"
    >
      {{ card.title }}
    </p>
    <HeldMark
      v-if="HeldMark && card.heldUntil"
      :until="card.heldUntil"
    />
  </div>
</template>

<style scoped>
.face {
  position: absolute;
  inset: 0;
  background: var(--color-stock);
}

.titled {
  container-type: inline-size;
}

.plate {
  position: absolute;
  inset: 5cqw;
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  padding: 1.6cqw;
  border: 0.5cqw solid var(--color-ink);
  border-radius: 1.6cqw;
}

.window {
  --night: oklch(0.3 0.06 var(--hue));
  --glow: oklch(0.8 0.11 calc(var(--hue) + 40));

  position: relative;
  overflow: hidden;
  border-radius: 0.6cqw;
  background:
    radial-gradient(circle at 50% 46%, var(--glow) 17cqw, var(--night) 17.2cqw 20cqw, transparent 20.2cqw),
    radial-gradient(circle at 50% 46%, transparent 24cqw, var(--night) 74cqw),
    repeating-conic-gradient(
      at 50% 46%, var(--color-accent) 0 0.7deg, transparent 1.1deg 7.1deg, var(--color-accent) 7.5deg
    ),
    var(--night);
}

.window:has(img) {
  background: var(--color-ink);
}

.bleed {
  --art-fit: cover;
}

.title {
  max-height: 52cqw;
  overflow: hidden;
  padding: 5cqw 3cqw 4cqw;
  color: var(--color-ink);
  font: 500 9cqw / 1.1 var(--font-display);
  text-align: center;
  text-wrap: balance;
  overflow-wrap: anywhere;
}

/* The shade keeps white letters readable on a white picture too. */
.caption {
  position: absolute;
  inset: auto 0 0;
  max-height: 84cqw;
  padding: 24cqw 9cqw 10cqw;
  background: linear-gradient(transparent, rgb(0 0 0 / 12%) 7cqw, rgb(0 0 0 / 60%) 24cqw, rgb(0 0 0 / 76%));
  color: #fff;
}

.long {
  font-size: 6.4cqw;
}
</style>
