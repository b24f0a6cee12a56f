<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Crop } from '../../../composables/edit/art/useCrop.ts'
import { BLEED, type Box, CARD_SIZES, cropOf, inset, type Size, type SizeName } from '../../../core/edit/index.ts'

const { size, crop } = defineProps<{
  src: string
  size: Size
  crop: Crop
  /** Only art that fills the card is cropped in print. */
  isPrinted: boolean
}>()

const { focus, axis, listeners } = crop
const paper = ref<SizeName>('tarot')
const onScreen = computed(() => cropOf(size, focus.value))
const onPaper = computed(() => {
  const { width, height } = CARD_SIZES[paper.value]
  const withBleed = cropOf(size, focus.value, width / height)
  const bleed = BLEED * withBleed.width / width
  return { cut: inset(withBleed, bleed), safe: inset(withBleed, 2 * bleed) }
})

const placed = ({ left, top, width, height }: Box): Record<string, string> => ({
  left: `${100 * left / size.width}%`,
  top: `${100 * top / size.height}%`,
  width: `${100 * width / size.width}%`,
  height: `${100 * height / size.height}%`,
})
</script>

<template>
  <div class="crop">
    <div
      class="picture"
      :style="{ '--aspect': size.width / size.height }"
      role="slider"
      tabindex="0"
      aria-label="Crop"
      :aria-orientation="axis ? 'vertical' : 'horizontal'"
      :aria-valuenow="focus[axis]"
      aria-valuemin="0"
      aria-valuemax="100"
      v-on="listeners"
    >
      <img
        :src
        alt=""
        draggable="false"
      >
      <i
        class="screen"
        :style="placed(onScreen)"
      />
      <template v-if="isPrinted">
        <i
          class="cut"
          :style="placed(onPaper.cut)"
        />
        <i
          class="safe"
          :style="placed(onPaper.safe)"
        />
      </template>
    </div>
    <div class="row aside">
      <span><i class="screen" />On screen</span>
      <template v-if="isPrinted">
        <span><i class="cut" />Cut</span>
        <span><i class="safe" />Safe</span>
        <select
          v-model="paper"
          class="box"
          aria-label="Printed size"
        >
          <option
            v-for="(_, name) in CARD_SIZES"
            :key="name"
            :value="name"
          >
            in print, {{ name }}
          </option>
        </select>
      </template>
    </div>
  </div>
</template>

<style scoped>
.crop {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  justify-items: center;
}

.picture {
  position: relative;
  width: min(100%, 340px * var(--aspect));
  aspect-ratio: var(--aspect);
  overflow: hidden;
  border-radius: 4px;
  cursor: grab;
  touch-action: none;
  user-select: none;
}

.picture:active {
  cursor: grabbing;
}

img {
  display: block;
  width: 100%;
  height: 100%;
}

.screen {
  border: 2px solid var(--color-accent);
}

.cut {
  border: 1px solid #fff;
}

.safe {
  border: 1px dashed var(--color-pickup);
}

.picture i {
  position: absolute;
  outline: 1px solid rgb(0 0 0 / 40%);
}

.picture .screen {
  box-shadow: 0 0 0 100vmax rgb(11 22 23 / 68%);
}

.row {
  gap: 8px 16px;
  justify-content: center;
}

.row i {
  display: inline-block;
  width: 14px;
  height: 14px;
  margin-inline-end: 6px;
  vertical-align: -2px;
}

select {
  width: auto;
  min-height: 34px;
  padding-block: 2px;
}
</style>
