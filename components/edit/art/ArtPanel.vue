<script setup lang="ts">
import { useImage } from '@vueuse/core'
import { computed } from 'vue'
import type { FormStore } from '../../../composables/edit/form/formStore.ts'
import { BASE_URL, pathOfCard } from '../../../composables/edit/session/requests.ts'
import { useCrop } from '../../../composables/edit/art/useCrop.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import type { CardView, Field } from '../../../core/edit/index.ts'
import { type Card, layoutOf } from '../../../core/index.ts'
import CardBack from '../../card/CardBack.vue'
import CardNotes from '../../card/CardNotes.vue'
import EditorCard from '../EditorCard.vue'
import FormField from '../form/FormField.vue'
import CropTool from './CropTool.vue'
import PictureSlot from './PictureSlot.vue'

const SIZES = '300px'

const { card, store } = defineProps<{ card: CardView, fields: Field[], store: FormStore }>()

const { pressed: album, pressedCard } = useEditor()
const pressed = computed(() => pressedCard(card.slug))
/** The whole picture. A video's poster is there only once the card has been pressed. */
const whole = computed(() => card.front && pressed.value?.front && pathOfCard('art', card.file, card.front))
const src = computed(() => whole.value ? BASE_URL + whole.value : 'data:,')
const { state: image } = useImage(() => ({ src: src.value }), { onError: () => {} })
const size = computed(() => whole.value && image.value?.naturalWidth
  ? { width: image.value.naturalWidth, height: image.value.naturalHeight }
  : undefined)
const crop = useCrop(store, () => card.face.focus, () => size.value)
const layout = computed(() => size.value && layoutOf(size.value.width / size.value.height, card.face.fit))

/** It is drawn from the whole picture, so that it follows the crop while that is dragged. */
const face = computed((): Card | undefined => {
  if (!pressed.value || !whole.value || !size.value) return pressed.value
  const { width, height } = size.value
  const front = { aspect: width / height, sizes: [{ width, file: whole.value }] }
  return { ...pressed.value, front, fit: card.face.fit, caption: card.face.caption, focus: crop.focus.value }
})
</script>

<template>
  <section class="panel">
    <h2>Face and back</h2>
    <div class="sides">
      <PictureSlot
        :card
        side="front"
        name="face"
        :store
      >
        <EditorCard
          :card
          :pressed="face"
          :sizes="SIZES"
        />
      </PictureSlot>
      <PictureSlot
        :card
        side="back"
        name="back"
        :store
      >
        <div class="themed turned">
          <CardBack
            :picture="pressed?.back ?? album?.back"
            :sizes="SIZES"
          />
          <CardNotes
            v-if="pressed?.notes"
            :card="pressed"
          />
        </div>
      </PictureSlot>
    </div>
    <div class="fields">
      <template
        v-for="field in fields"
        :key="field.key"
      >
        <FormField
          :class="{ 'whole-row': field.key === 'fit' }"
          :store
          :field
          :path="[field.key]"
        />
        <CropTool
          v-if="field.key === 'fit' && layout === 'cropped'"
          class="whole-row"
          :src
          :size="size!"
          :crop
          :is-printed="card.face.fit === 'fill'"
        />
      </template>
    </div>
  </section>
</template>

<style scoped>
section {
  gap: 20px;
}

.sides {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 240px));
  gap: clamp(14px, 3vw, 32px);
  justify-content: center;
}

.turned {
  position: relative;
  aspect-ratio: 5 / 8;
  overflow: hidden;
  border-radius: inherit;
  box-shadow: var(--shadow-resting);
}
</style>
