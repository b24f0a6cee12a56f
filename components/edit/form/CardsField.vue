<script setup lang="ts">
// The cards of a named order, or a set of cards in no order
import { GripVertical, X } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useStoredValue } from '../../../composables/edit/form/useStoredValue.ts'
import type { CardView } from '../../../core/edit/index.ts'
import IconButton from '../../player/IconButton.vue'
import { useRowDrag } from '../../queue/useRowDrag.ts'
import EditorCard from '../EditorCard.vue'
import FieldFrame from './FieldFrame.vue'
import type { FieldProps } from './props.ts'

const ROW_PIXELS = 48

const props = defineProps<FieldProps>()

const { cards, pressedCard } = useEditor()
const { value, trouble, save } = useStoredValue<unknown>(props)
/** By way of text, so that an equal list from a later view does not end a drag. */
const written = computed(() => JSON.stringify([value.value ?? []].flat()))
const isOrder = computed(() => props.field.control === 'cards')
const slugs = computed((): string[] => JSON.parse(written.value))
const cardOf = (slug: string): CardView | undefined =>
  cards.value.find(card => card.slug.toLowerCase() === String(slug).toLowerCase())
const others = computed(() => cards.value.filter(card => !slugs.value.some(slug => cardOf(slug) === card)))
const next = ref<string>()
const nextSlug = computed(() => (others.value.find(({ slug }) => slug === next.value) ?? others.value[0])?.slug)
const scroller = useTemplateRef('scroller')
const announcement = ref('')

function moved(from: number, to: number): string[] {
  const rest = slugs.value.toSpliced(from, 1)
  return rest.toSpliced(to, 0, slugs.value[from]!)
}

function move(from: number, to: number): void {
  if (to < 0 || to >= slugs.value.length) return
  announcement.value = `Moved to place ${to + 1} of ${slugs.value.length}`
  save(moved(from, to))
}

const { drag, grab } = useRowDrag(scroller, ROW_PIXELS, slugs, move)
const shown = computed(() => drag.value ? moved(drag.value.from, drag.value.to) : slugs.value)
const topOf = (slug: string, index: number): number =>
  index === drag.value?.from ? drag.value.top : shown.value.indexOf(slug) * ROW_PIXELS
</script>

<template>
  <FieldFrame
    class="whole-row"
    :label="field.label"
    :help="slugs.length > 1 || !isOrder ? field.help : ''"
    v-bind="trouble"
    is-group
  >
    <div
      v-if="slugs.length"
      ref="scroller"
      class="scroller"
    >
      <ol :style="{ height: `${slugs.length * ROW_PIXELS}px` }">
        <li
          v-for="(slug, index) in slugs"
          :key="slug"
          :class="{ held: index === drag?.from }"
          :style="{ top: `${topOf(slug, index)}px`, height: `${ROW_PIXELS}px` }"
        >
          <IconButton
            v-if="isOrder"
            class="grip"
            :label="`Move ${cardOf(slug)?.title ?? slug}`"
            :icon="GripVertical"
            @pointerdown="grab($event, index)"
            @keydown.up.prevent="move(index, index - 1)"
            @keydown.down.prevent="move(index, index + 1)"
          />
          <EditorCard
            v-if="cardOf(slug)"
            class="thumb"
            :card="cardOf(slug)!"
            :pressed="pressedCard(cardOf(slug)!.slug)"
            sizes="24px"
            lazy
            aria-hidden="true"
          />
          <span class="title"><bdi>{{ cardOf(slug)?.title ?? slug }}</bdi></span>
          <IconButton
            v-if="slugs.length > 1 || !isOrder"
            :label="`Take out ${cardOf(slug)?.title ?? slug}`"
            :icon="X"
            @click="save(slugs.toSpliced(index, 1))"
          />
        </li>
      </ol>
    </div>
    <div
      v-if="nextSlug"
      class="row"
    >
      <select
        class="box"
        :aria-label="isOrder ? 'Card to add' : `Card to add to ${field.label}`"
        :value="nextSlug"
        @change="next = ($event.target as HTMLSelectElement).value"
      >
        <option
          v-for="{ slug, title } in others"
          :key="slug"
          :value="slug"
        >
          {{ title }}
        </option>
      </select>
      <button
        type="button"
        class="pill quiet small"
        @click="save([...slugs, nextSlug])"
      >
        {{ isOrder ? 'Add card' : 'Add' }}
      </button>
      <button
        v-if="isOrder"
        type="button"
        class="pill quiet small"
        @click="save([...slugs, ...others.map(({ slug }) => slug)])"
      >
        Add all
      </button>
    </div>
    <p
      class="unseen"
      aria-live="polite"
    >
      {{ announcement }}
    </p>
  </FieldFrame>
</template>

<style scoped>
.scroller {
  max-height: 404px;
  overflow: hidden auto;
  border-radius: 9px;
  background: var(--color-table);
  scrollbar-color: var(--color-unloaded) transparent;
  user-select: none;
}

ol {
  position: relative;
}

li {
  position: absolute;
  inset-inline: 0;
  display: flex;
  gap: 4px;
  align-items: center;
  border-radius: 9px;
}

li .icon-button {
  outline-offset: -4px;
}

li .grip {
  cursor: grab;
  touch-action: none;
}

.thumb {
  width: 24px;
  margin-inline-end: 8px;
}

.thumb:first-child {
  margin-inline-start: 12px;
}

.title {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.held {
  z-index: 1;
  background: var(--color-lamp);
  box-shadow: var(--shadow-resting);
}

@media (prefers-reduced-motion: no-preference) {
  li:not(.held) {
    transition: top 0.15s;
  }
}

.row {
  margin-top: 4px;
}

select {
  flex: 1 1 140px;
  width: 0;
}
</style>
